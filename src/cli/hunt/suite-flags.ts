// The flags of `hunt --each`.
import { type Command, InvalidArgumentError, Option } from 'commander';

import { LONGEST_TIMEOUT } from '../../engines/runs/options';
import { SUITE_DEFAULTS } from '../../engines/suite/defaults';
import type { Shard } from '../../engines/suite/find-tests';
import { secondsUpTo } from '../number-flags';

const suiteOptions = (): Option[] => [
  new Option('--each <path...>', `hunt each test file, with ${SUITE_DEFAULTS.runs} seeds and prove -lv by default`)
    // Each file would need its own.
    .conflicts(['input', 'output']),
  new Option('--budget <seconds>', 'the time limit of the whole hunt').argParser(secondsUpTo(LONGEST_TIMEOUT)),
  new Option('--shard <i/n>', 'hunt only the ith of n parts of the files').argParser(parseShard),
  new Option('--junit <file>', 'write the report as JUnit XML too'),
  new Option('--baseline <file>', 'known findings, which do not fail the hunt'),
  new Option('--update-baseline', "write this hunt's findings to that file"),
];

export function addSuiteFlags(command: Command): void {
  for (const option of suiteOptions()) command.addOption(option.helpGroup('Whole suites:'));
  command.hook('preAction', () => {
    const isGiven = (option: Option): boolean => command.getOptionValue(option.attributeName()) !== undefined;
    const [each, ...others] = suiteOptions();
    if (isGiven(each)) {
      if (command.getOptionValueSource('runs') === 'default') command.setOptionValue('runs', SUITE_DEFAULTS.runs);
      return;
    }
    const needless = others.find(isGiven);
    if (needless !== undefined) command.error(`${needless.long} needs --each PATH`);
    if (command.args.length === 0) command.error("missing required argument 'command'");
  });
}

function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give which part of how many, counted from 1, as in 2/3.');
}
