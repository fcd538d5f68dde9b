import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

import type { Progress } from '../../engines/control';
import { exactArguments } from '../../engines/runs/raw-bytes';
import { readBaseline, updatedBaseline, withBaseline, writeBaseline } from '../../engines/suite/baseline';
import { isNewFinding } from '../../engines/suite/report';
import { huntSuite, type SuiteOptions } from '../../engines/suite/suite';
import type { PerturbKeys } from '../../runtime/seed';
import { printable, printableJson } from '../../scalar/quote';
import { printLines, printNote } from '../output';
import { annotations, withoutCommands } from '../reports/github';
import { junitXml } from '../reports/junit';
import { suiteLines } from '../reports/suite-report';
import { runEngine } from '../run-engine';
import type { HuntFlags } from './print-hunt';

export interface SuiteFlags extends HuntFlags, Pick<SuiteOptions, 'each' | 'shard' | 'budget'> {
  readonly junit?: string;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

export function printSuite(words: readonly string[], flags: SuiteFlags): Promise<void> {
  const { junit, baseline, updateBaseline = false, json, trace = true } = flags;
  const command = words.length > 0 ? exactArguments(words) : undefined;
  const perturb = flags.perturb && (Number(flags.perturb) as PerturbKeys);
  const { GITHUB_ACTIONS, GITHUB_WORKSPACE = '.' } = process.env;
  const forLog = GITHUB_ACTIONS === 'true' ? withoutCommands : String;

  // A mistake in these should not show only after a long hunt.
  if (updateBaseline && baseline === undefined) throw new Error('--update-baseline needs --baseline FILE');
  let known = baseline === undefined || (updateBaseline && !existsSync(baseline)) ? [] : readBaseline(baseline);
  if (junit !== undefined) prepareToWrite(junit);
  if (updateBaseline) prepareToWrite(baseline!);

  return runEngine(async ({ control, printReport }) => {
    const onProgress = (progress: Progress): void =>
      control.onProgress({ ...progress, unit: forLog(printable(progress.unit)) });
    const found = await huntSuite({ ...flags, ...control, onProgress, command, perturb });
    // A finding that was cut short lacks its lines, and would replace an entry that has them.
    const mayUpdate = updateBaseline && found.stoppedBy === null;
    if (mayUpdate) writeBaseline(baseline!, (known = updatedBaseline(known, found)));
    const report = withBaseline(found, known, trace);
    if (junit !== undefined) writeFileSync(junit, junitXml(report));

    printReport((json ? [printableJson(report, 2)] : suiteLines(report)).map(forLog));
    if (GITHUB_ACTIONS === 'true') printAnnotations(annotations(report, GITHUB_WORKSPACE), json);
    if (updateBaseline && !mayUpdate) printNote('The hunt was cut short, so the baseline is left as it was.');
    return report.files.some(isNewFinding) || mayUpdate !== updateBaseline ? 1 : 0;
  });
}

/** Actions reads both streams, and JSON must have standard output to itself. */
function printAnnotations(lines: readonly string[], json = false): void {
  if (json) process.stderr.write(lines.map((line) => `${line}\n`).join(''));
  else printLines(lines);
}

function prepareToWrite(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (path === '' || statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  } catch (cause) {
    throw new Error(`Cannot write ${path}: ${(cause as Error).message}`, { cause });
  }
}
