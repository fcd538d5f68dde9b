// `m//`, `s///` and `tr///`. Perl finds the closing delimiter before it reads what is inside, so no piece may hold one.
import { perlLiteral } from '../../scalar/quote';
import type { Expression, Pattern, Transliteration } from '../parsing/syntax';

/** Text that perl hands to its pattern compiler as it is: no variable, comment or escape such as `\Q`. */
const PLAIN_TEXT = /^(?:(?![$@\\~#])[ -~]|\\(?![cEFlLNQuU~])[ -~]|\$(?=[|)]|$))*$/;
const CODE = /\((?:\?\??|\*)\{/;
/** What perl might read as more of the variable before it. */
const RUNS_ON = /^[\w[{:'-]/;

/** What stands between the delimiters. @param codeOf Writes an expression. */
export function insidePattern({ parts, flags }: Pattern, codeOf: (part: Expression) => string): string {
  const pieces = parts.map((part, index) => {
    if (part.kind === 'variable' || part.kind === 'group') return codeOf(part);
    const [, quotedVariable] = /^quotemeta\("(\$\w+)"\)$/.exec(codeOf(part)) ?? [];
    if (quotedVariable) return `\\Q${quotedVariable}\\E`;
    if (part.kind !== 'literal') return `\${\\ (${codeOf({ kind: 'interpolation', parts: [part] })})}`;
    const written = String(part.value ?? '');
    // Under `/x`, some characters beyond ASCII are spaces, and their escapes are not.
    const text = flags.includes('x') ? written : written.replace(/(?<!\\)\P{ASCII}/gu, escaped);
    const touchesVariable = (index > 0 && RUNS_ON.test(text)) || (index < parts.length - 1 && text.endsWith('$'));
    if (!PLAIN_TEXT.test(text) || CODE.test(text) || touchesVariable) return `\${\\ ${perlLiteral(written)}}`;
    return text.replace(/\\.|\//g, (found) => (found === '/' ? '\\/' : found));
  });
  return pieces.join('');
}

const escaped = (character: string): string => perlLiteral(character).slice(1, -1);

/** As in `s/a/b/`. Outside the strings in them, the pieces have no `~`: the parser lets no pattern into another. */
export function delimited(operator: 'm' | 's', pieces: readonly string[]): string {
  const [pattern, replacement = ''] = pieces;
  const needsOther = replacement.includes('/') || (pattern.includes('/') && pattern.includes('${'));
  if (!needsOther) return `${operator === 'm' ? '' : operator}/${pieces.join('/')}/`;
  return `${operator}~${pieces.map((piece) => piece.replaceAll('~', '\\x{7e}')).join('~')}~`;
}

export function transliterationOf({ from, to, flags }: Transliteration): string {
  const listOf = (list: string): string =>
    list.replace(/\\[ -~]|\\?([^ -~])|[/\\]/gu, (found, other: string | undefined) =>
      other === undefined ? found.padStart(2, '\\') : escaped(other),
    );
  return `tr/${listOf(from)}/${listOf(to)}/${flags}`;
}
