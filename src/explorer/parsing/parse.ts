import { parse as parsePerl, PerlSyntaxError } from '../../language/parse/parse';
import type * as Perl from '../../language/parse/syntax';
import { formatCount, LIMITS } from '../limits';
import { Converter } from './converter';
import { convertExpression } from './expressions';
import { refusalOfWord } from './refusals';
import { ScriptError } from './script-error';
import { StatementConverter } from './statements';
import type { Program } from './syntax';
import { didYouMean, slipFor } from './words';

/** A script need not say `use Hash::SafeKeys`. */
const PREDECLARED = new Map([['safekeys', '\\%']]);

/** Reads a script in the explorer's subset of Perl. Throws a `ScriptError` for anything else. */
export function parse(source: string): Program {
  const converter = new Converter(source, convertExpression);
  if (source.length > LIMITS.sourceLength) {
    converter.fail(`A script has at most ${formatCount(LIMITS.sourceLength)} characters.`, LIMITS.sourceLength);
  }
  const { body, data } = treeOf(source);
  const statements = new StatementConverter(converter).statements(body);
  if (body.end < source.length) converter.refuse(refusalOfWord(data?.marker ?? '__END__'), body.end);
  return { source, statements, variables: converter.scope.finish(), strict: converter.scope.strict };
}

function treeOf(source: string): Perl.Program {
  try {
    // Links of the first release may hold an empty block.
    return parsePerl(source, { isDecoded: true, allowsEmptyBlocks: true, predeclared: PREDECLARED });
  } catch (error) {
    throw error instanceof PerlSyntaxError ? explained(error, source) : error;
  }
}

/** Names a learner's slip, where one is the likely cause. */
function explained({ message, offset, column }: PerlSyntaxError, source: string): ScriptError {
  const [rest] = source.slice(offset).split('\n', 1);
  const curly = (message.includes('has no closing') ? /[“”‘’]/ : /^[“”‘’]/).exec(rest);
  if (curly) {
    const straight = /[“”]/.test(curly[0]) ? '"' : "'";
    return new ScriptError(`${curly[0]} is a curly quote; did you mean ${straight}?`, source, offset + curly.index);
  }
  // A misspelt keyword, as in `whlie (...) {`, reads as a call, and only what follows is wrong.
  const lineStart = offset - column + 1;
  const [, before = '', word = ''] = /^([\s}]*)([A-Za-z]+)(?=\s+[(m$])/.exec(source.slice(lineStart, offset)) ?? [];
  const meant = slipFor(word);
  if (meant !== undefined) return new ScriptError(didYouMean(word, meant), source, lineStart + before.length);
  return new ScriptError(message.endsWith('?') ? message : `${message}.`, source, offset);
}
