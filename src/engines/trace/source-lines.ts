// Turns what a tracer knows of a site into a file, a line and that line's text.
import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';

import type { Site } from './read-trace';

export interface SourceLine {
  /** As the program names it if that finds it from here, or else the whole path. */
  readonly file: string;
  readonly line: number;
  /** Absent for `-e`, an `eval` or a file that is gone. */
  readonly source?: string;
}

export interface CalledLine extends SourceLine {
  /** The nearest of the user's lines on the call stack. */
  readonly caller?: SourceLine;
}

const MOST_LINES_IN_STATEMENT = 60;

/** How each kind of walk is written. A `%h` is flattened unless an operator takes it whole, or it is assigned to. */
const SPELLINGS: Readonly<Record<string, RegExp>> = {
  keys: /(?<![$@%&>\w])keys\b(?!\s*(?:=>|\}))/g,
  values: /(?<![$@%&>\w])values\b(?!\s*(?:=>|\}))/g,
  each: /(?<![$@%&>\w])each\b(?!\s*(?:=>|\}))/g,
  '%h': /(?<!(?:\\|\b(?:keys|values|each|my|our|local|scalar|undef|tie|tied))[\s(]*)%(?![\w$:]+\s*=[^=>~])[\w${:+*]/g,
};
const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?<!\S)#.*/g;

export function locate(site: Site): CalledLine {
  const { caller, folders } = site;
  const here = readLine(site.file, folders, (lines) => lineOfWalk(site, lines));
  return caller === undefined ? here : { ...here, caller: readLine(caller.file, folders, () => caller.line) };
}

function readLine(name: string, folders: readonly string[], choose: (lines: string[]) => number): SourceLine {
  const path = ['.', ...folders].map((folder) => resolve(folder, name)).findLast((candidate) => isFile(candidate));
  if (path === undefined) return { file: name, line: choose([]) };
  const lines = readFileSync(path, 'utf8').split(/\r?\n/);
  const line = choose(lines);
  // Node gives whole paths only, and no folders.
  const keepsName = folders.length > 0 && resolve(name) === path;
  return { file: keepsName ? name : shortPath(path), line, source: lines[line - 1]?.trim() };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function shortPath(path: string): string {
  if (!isAbsolute(path)) return path;
  const fromHere = relative('.', path);
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? path : fromHere;
}

/** Perl knows only the line on which a statement starts. This reads on from there, to the walk itself. */
function lineOfWalk({ kind, line: start, earlierAlike }: Site, lines: readonly string[]): number {
  if (earlierAlike === undefined || !Object.hasOwn(SPELLINGS, kind)) return start;
  let found = start;
  let walksLeft = earlierAlike + 1;
  let depth = 0;
  for (const [offset, text] of lines.slice(start - 1, start - 1 + MOST_LINES_IN_STATEMENT).entries()) {
    // A string may hold a walk, but only as in "@{[ keys %h ]}".
    const code = text.replace(STRING_OR_COMMENT, (part) => (/^".*[@$]\{/.test(part) ? part : ''));
    const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
    if (count(SPELLINGS[kind]) > 0) found = start + offset;
    walksLeft -= count(SPELLINGS[kind]);
    depth += count(/[([{]/g) - count(/[)\]}]/g);
    if (walksLeft <= 0 || (depth <= 0 && /;\s*$/.test(code))) break;
  }
  return found;
}
