import type * as Perl from '../../language/parse/syntax';
import { formatCount, LIMITS } from '../limits';
import { Converter } from './converter';
import { convertExpression } from './expressions';
import { readTree } from './read-tree';
import { refusalOfWord } from './refusals';
import { ScriptError } from './script-error';
import { StatementConverter } from './statements';
import { nodesIn, type Program } from './syntax';

/** Reads a script in the explorer's subset of Perl. Throws a `ScriptError` for anything else. */
export function parse(source: string): Program {
  if (source.length > LIMITS.sourceLength) {
    const reason = `A script has at most ${formatCount(LIMITS.sourceLength)} characters.`;
    throw new ScriptError(reason, source, LIMITS.sourceLength);
  }
  const { body, data, comments } = readTree(source);
  const nonAscii = firstNonAscii(source, comments);
  const converter = new Converter(source, nonAscii?.index, convertExpression);
  const statements = new StatementConverter(converter).statements(body);
  if (body.end < source.length) converter.refuse(refusalOfWord(data?.marker ?? '__END__'), body.end);

  const { scope, firstGroup } = converter;
  if (firstGroup && !nodesIn(statements).some(({ kind }) => kind === 'match' || kind === 'substitution')) {
    const reason = `${converter.textOf(firstGroup)} is set by a match, and there is none; write \\$ for the character.`;
    converter.fail(reason, firstGroup.start);
  }
  const { pragmas } = scope;
  return { source, statements, pragmas, undecoded: pragmas.utf8 ? undefined : nonAscii?.[0] };
}

function firstNonAscii(source: string, comments: readonly Perl.Comment[]): RegExpExecArray | undefined {
  let code = '';
  for (const { start, end } of comments) code = (code + source.slice(code.length, start)).padEnd(end);
  return /\P{ASCII}/u.exec(code + source.slice(code.length)) ?? undefined;
}
