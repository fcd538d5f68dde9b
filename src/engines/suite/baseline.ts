// The findings that a project knows of, so that only new ones fail its build.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

import type { Culprit } from '../trace/search';
import { portablePath } from './find-tests';
import { type FileReport, isClean, isFinding, type SuiteReport } from './report';

const FORMAT = 1;

/** A guilty line goes by its text, as its number changes with every edit above it. */
interface KnownLine {
  readonly file: string;
  readonly source: string;
}

export interface KnownFinding {
  readonly path: string;
  readonly outcome: string;
  readonly lines: readonly KnownLine[];
}

export function readBaseline(path: string): KnownFinding[] {
  if (!existsSync(path)) throw new Error(`Cannot read the baseline ${path}. To write it, add --update-baseline`);
  let stored: unknown;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
  } catch (cause) {
    throw new Error(`Cannot read the baseline ${path}: ${(cause as Error).message}`, { cause });
  }
  const { format, findings } = fieldsOf(stored);
  if (typeof format === 'number' && format > FORMAT) {
    throw new Error(`The baseline ${path} has format ${format}, and this perlhash reads up to ${FORMAT}. Upgrade it`);
  }
  if (format === FORMAT && Array.isArray(findings) && findings.every(isKnownFinding)) return findings;
  throw new Error(`${path} is no baseline of perlhash. Name a new file, and add --update-baseline`);
}

const fieldsOf = (value: unknown): Readonly<Record<string, unknown>> => ({ ...(value as object) });
const hasTexts = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => typeof fieldsOf(value)[name] === 'string');

function isKnownFinding(value: unknown): value is KnownFinding {
  const { lines } = fieldsOf(value);
  const hasLines = Array.isArray(lines) && lines.every((line) => hasTexts(line, 'file', 'source'));
  return hasLines && hasTexts(value, 'path', 'outcome');
}

export function writeBaseline(path: string, findings: readonly KnownFinding[]): void {
  writeFileSync(path, `${JSON.stringify({ format: FORMAT, findings }, undefined, 2)}\n`);
}

/** What is known of a file stays if this hunt has not judged it, as when it is skipped here or in another shard. */
export function updatedBaseline(known: readonly KnownFinding[], { files }: SuiteReport): KnownFinding[] {
  const judged = files.filter(({ outcome }) => outcome !== 'unfinished' && outcome !== 'skipped');
  const kept = known.filter(({ path }) => existsSync(path) && !judged.some((file) => file.path === path));
  const found = judged
    .filter(isFinding)
    .map(({ path, outcome, culprits }) => ({ path, outcome, lines: culprits.map(knownLineOf) }));
  return [...kept, ...found].sort((a, b) => (a.path < b.path ? -1 : 1));
}

/**
 * Marks the files whose findings are known.
 * @param hasTraced Whether guilty lines were looked for. Then a finding without one cannot be a known one that has one.
 */
export function withBaseline(report: SuiteReport, known: readonly KnownFinding[], hasTraced: boolean): SuiteReport {
  const isKnown = ({ path, outcome, culprits }: FileReport): boolean =>
    known.some(
      (finding) =>
        finding.path === path &&
        finding.outcome === outcome &&
        culprits.map(knownLineOf).every((line) => finding.lines.some((other) => isSameLine(line, other))) &&
        (culprits.length > 0 || finding.lines.length === 0 || !hasTraced),
    );
  const mended = report.files.filter((file) => isClean(file) && known.some(({ path }) => path === file.path));
  return {
    ...report,
    files: report.files.map((file) => (isFinding(file) && isKnown(file) ? { ...file, known: true } : file)),
    warnings: [
      ...report.warnings,
      ...mended.map(({ path }) => `${path} is in the baseline, and was clean. --update-baseline takes it out.`),
    ],
  };
}

const knownLineOf = ({ file, source, walk }: Culprit): KnownLine => ({
  file: portablePath(file),
  source: source ?? walk,
});

const isSameLine = (a: KnownLine, b: KnownLine): boolean => a.file === b.file && a.source === b.source;
