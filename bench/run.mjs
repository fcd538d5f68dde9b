// npm run bench: measures the package against perl and Map, and holds the results against the targets.
import { cpus } from 'node:os';

import { Argument, program } from 'commander';

import { reportCosts } from './sections/costs.mjs';
import { reportIterators } from './sections/iterators.mjs';
import { reportLongOutput } from './sections/long-output.mjs';
import { reportMemory } from './sections/memory.mjs';
import { reportPatterns } from './sections/patterns.mjs';
import { reportPrograms } from './sections/programs.mjs';
import { reportSoak } from './sections/soak.mjs';
import { reportReusedKeys, reportSpeed } from './sections/speed.mjs';
import { reportSuite } from './sections/suite.mjs';
import { reportTracer } from './sections/tracer.mjs';
import { reportTranslator } from './sections/translator.mjs';

const SECTIONS = {
  programs: reportPrograms,
  speed: reportSpeed,
  reuse: reportReusedKeys,
  memory: reportMemory,
  iterators: reportIterators,
  patterns: reportPatterns,
  costs: reportCosts,
  translator: reportTranslator,
  soak: reportSoak,
  tracer: reportTracer,
  output: reportLongOutput,
  suite: reportSuite,
};

const QUICK_SECTIONS = ['programs', 'speed', 'reuse', 'costs', 'translator'];

function wholeNumber(text) {
  if (!/^[1-9]\d*$/.test(text)) program.error(`error: expected a whole number from 1 up; got ${text}`);
  return Number(text);
}

program
  .name('npm run bench --')
  .description('Exits with 1 if a target is missed.')
  .addArgument(new Argument('[sections...]', 'what to measure (default: all)').choices(Object.keys(SECTIONS)))
  .option('--quick', `under three minutes: one round of ${QUICK_SECTIONS.join(', ')}, with fewer repeats`)
  .option('--size <keys>', 'the keys in each workload (default: 200000, and for speed also 20000)', wholeNumber)
  .option('--rounds <count>', 'the processes started for each figure (default: 3)', wholeNumber)
  .option(
    '--repeats <count>',
    'the runs of a workload in each process; 1 times a cold start (default: 7, or 21 below 100000 keys)',
    wholeNumber,
  )
  .action((sections, options) => {
    console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0].model}`);
    const usual = options.quick ? QUICK_SECTIONS : Object.keys(SECTIONS);
    const rounds = options.rounds ?? (options.quick ? 1 : 3);
    for (const name of sections.length > 0 ? sections : usual) SECTIONS[name]({ ...options, rounds });
  })
  .parse();
