import colors from 'picocolors';

import type { PerturbKeys } from '../../runtime/seed';
import { perlReplayLine } from '../../testing/seeds';
import { excerpt } from './excerpt';
import type { Group, Groups, Stream } from './groups';
import { type Outcome, TIMED_OUT } from './run-command';

const STREAMS: readonly Stream[] = ['stdout', 'stderr'];

// picocolors would also colour a pipe or a file wherever `CI` is set.
const { bold, green, red } = colors.createColors(colors.isColorSupported && process.stdout.isTTY === true);

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A paragraph for each group, and then the verdict. */
export function report(groups: Groups, perturbKeys: PerturbKeys, interrupted: boolean): string {
  const list = groups.list();
  const runs = list.reduce((sum, { count }) => sum + count, 0);
  const paragraphs = list.map((group, index) => {
    // The largest group is shown against the second, and all others against the largest.
    const other = list.at(index === 0 ? 1 : 0);
    return [
      bold(`${group.count} of ${counted(runs, 'run')}: ${group.outcome.status}`),
      ...differences(group.outcome, other?.outcome),
      ...replayNotes(group),
      perlReplayLine({ seed: group.seed, perturbKeys }),
    ].join('\n');
  });
  const ending = interrupted ? `Interrupted after ${counted(runs, 'run')}.` : verdict(list, runs, perturbKeys);
  return `${[...paragraphs, ending].join('\n\n')}\n`;
}

function differences(outcome: Outcome, other: Outcome | undefined): string[] {
  return STREAMS.flatMap((stream) => excerpt(stream, outcome[stream], other?.[stream])).map((line) => `  ${line}`);
}

function replayNotes({ outcome, reruns, strayCount, stray }: Group): string[] {
  if (reruns === 0) return [];
  if (stray === undefined) return [green(`Replayed in ${reruns} of ${counted(reruns, 'rerun')}:`)];
  return [
    red(`Not replayed: ${strayCount} of ${counted(reruns, 'rerun')} had another result, such as ${stray.status}`),
    ...differences(stray, outcome),
  ];
}

function verdict(list: readonly Group[], runs: number, perturbKeys: PerturbKeys): string {
  if (list.length === 1) {
    const { status } = list[0].outcome;
    if (status === TIMED_OUT) return 'Every run timed out. Raise --timeout.';
    return `No difference in ${counted(runs, 'run')}${status === 'exit 0' ? '' : ', but every one failed'}.`;
  }
  const results = `${list.length} results in ${runs} runs`;
  if (list.every(({ stray }) => stray === undefined)) {
    return `Hash order matters: ${results}. To replay one, put its line before the command.`;
  }
  return `Flaky for another reason: ${results}, but one seed does not always give one result.\n${advice(list, perturbKeys)}`;
}

function advice(list: readonly Group[], perturbKeys: PerturbKeys): string {
  if (perturbKeys === 1) return 'Under --perturb 1 the order does not follow from the seed alone. Use 0 or 2.';
  if (list.every(({ outcome, stray = outcome }) => stray.status === outcome.status)) {
    return 'The reruns differ only in output. To look past times and addresses in it, pass --compare status.';
  }
  return 'Look for random numbers, the clock, or files that runs share; --jobs 1 keeps the runs apart.';
}
