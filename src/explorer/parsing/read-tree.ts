// The editor holds text, and perl reads the bytes of a file.
import { parse, PerlSyntaxError } from '../../language/parse/parse';
import type * as Perl from '../../language/parse/syntax';
import { printable } from '../../scalar/quote';
import { toUtf8 } from '../bytes';
import { legible } from '../narrating/wording';
import { ScriptError } from './script-error';
import { didYouMean, slipFor } from './words';

/** A script need not say `use Hash::SafeKeys`. */
const PREDECLARED = new Map([['safekeys', '\\%']]);

/** Perl's tree of `source` as a UTF-8 file, with offsets into `source` itself. Throws a `ScriptError`. */
export function readTree(source: string): Perl.Program {
  const bytes = toUtf8(source);
  const offsets = offsetOfEachByte(source);
  try {
    // Links of the first release may hold an empty block.
    const tree = parse(bytes, { allowsEmptyBlocks: true, predeclared: PREDECLARED });
    if (bytes !== source) moveSpans(tree, offsets);
    return tree;
  } catch (error) {
    if (!(error instanceof PerlSyntaxError)) throw error;
    throw explained(printable(legible(error.message)), source, offsets[error.offset] ?? source.length);
  }
}

function offsetOfEachByte(source: string): number[] {
  const offsets: number[] = [];
  for (const { 0: character, index } of source.matchAll(/[^]/gu)) {
    const size = character < '\x80' ? 1 : toUtf8(character).length;
    offsets.push(...Array<number>(size).fill(index));
  }
  return [...offsets, source.length];
}

/** It does not recur, as the tree may be deep. */
function moveSpans(tree: Perl.Program, offsets: readonly number[]): void {
  const parts = new Set<object>([tree]);
  for (const part of parts) {
    for (const [name, value] of Object.entries(part) as [string, unknown][]) {
      if (typeof value === 'object' && value !== null) parts.add(value);
      else if (name === 'start' || name === 'end') Reflect.set(part, name, offsets[value as number]);
    }
  }
}

/** Names a learner's slip, where one is the likely cause. */
function explained(message: string, source: string, offset: number): ScriptError {
  const [rest] = source.slice(offset).split('\n', 1);
  const curly = (message.includes('has no closing') ? /[“”‘’]/ : /^[“”‘’]/).exec(rest);
  if (curly) {
    const straight = /[“”]/.test(curly[0]) ? '"' : "'";
    return new ScriptError(`${curly[0]} is a curly quote; did you mean ${straight}?`, source, offset + curly.index);
  }
  // A misspelt keyword, as in `whlie (...) {`, reads as a call, and only what follows is wrong.
  const lineStart = source.slice(0, offset).lastIndexOf('\n') + 1;
  const [, before = '', word = ''] = /^([\s}]*)([A-Za-z]+)(?=\s+[(m$])/.exec(source.slice(lineStart, offset)) ?? [];
  const meant = slipFor(word);
  if (meant !== undefined) return new ScriptError(didYouMean(word, meant), source, lineStart + before.length);
  return new ScriptError(message.endsWith('?') ? message : `${message}.`, source, offset);
}
