// Text in quotes.
import type * as Perl from '../../language/parse/syntax';
import type { Converter } from './converter';
import { REFUSALS } from './refusals';
import { call, type Expression, isSingleValue, literal } from './syntax';

export function convertQuoted(converter: Converter, node: Perl.Quoted): Expression {
  const written = converter.textOf(node);
  if (written.startsWith('<<')) converter.refuse(REFUSALS.hereDocument, node.start);
  if (node.kind === 'interpolation') return convertText(converter, node);
  if (/^v?\d[\d._]*$/.test(written) && written !== node.value) {
    converter.refuse(['A version number', 'put it in quotes'], node.start);
  }
  if (written.endsWith('::')) converter.refuse(['A package name', 'put it in quotes'], node.start);
  return literal(node.value);
}

export function convertText(converter: Converter, node: Perl.Quoted): Expression {
  if (node.kind === 'string') return literal(node.value);
  const parts = convertParts(converter, node.parts);
  return parts.length === 1 && parts[0].kind === 'literal' ? parts[0] : { kind: 'interpolation', parts };
}

/** Of a string or a pattern. Each gives one value. */
export function convertParts(converter: Converter, written: readonly Perl.Expression[]): Expression[] {
  const parts: Expression[] = [];
  for (const part of written.map((each) => convertPart(converter, each))) {
    const last = parts.at(-1);
    if (last?.kind === 'literal' && part.kind === 'literal') parts.splice(-1, 1, literal(`${last.value}${part.value}`));
    else parts.push(part);
  }
  return parts;
}

function convertPart(converter: Converter, node: Perl.Expression): Expression {
  if (node.kind === 'string') return literal(node.value);
  if (node.kind === 'builtin' || node.kind === 'call') {
    const name =
      node.kind === 'builtin' &&
      (['lc', 'uc', 'lcfirst', 'ucfirst', 'quotemeta'] as const).find((each) => each === node.name);
    if (name)
      return call(
        name,
        converter.nested(node.start, () => convertText(converter, node.args[0] as Perl.Quoted)),
      );
    converter.refuse([`The escape ${converter.textOf(node).slice(0, 2)}`, 'use \\n, \\t or \\x{263a}'], node.start);
  }
  checkIsMeantAsVariable(converter, node);
  const value = converter.expression(node);
  return isSingleValue(value) ? value : call('join', literal(' '), value);
}

/** Catches text that perl reads as a variable, or as more of one: `"5$, please"`, `"$name's"` and `"$k[a]"`. */
function checkIsMeantAsVariable(converter: Converter, node: Perl.Expression): void {
  const written = converter.textOf(node);
  if (!/^(?:\$#|[$@])(?:\$*[\p{L}_{]|;)|^[$\\][1-9&]/u.test(written)) {
    const [sigil] = written;
    converter.fail(`In double quotes, ${sigil} starts a variable; write \\${sigil} for the character.`, node.start);
  }
  const sequel = /^([$@#]+\w+)(::|')/.exec(written);
  if (sequel) {
    const reason = `Perl would read this ${sequel[2]} as part of the variable; put a \\ before it.`;
    converter.fail(reason, node.start + sequel[1].length);
  }
  if (node.kind === 'arrayElement' && !/^-?[\d$]/.test(converter.textOf(node.index))) {
    const reason = 'Perl reads this [ as the start of an index; write \\[ for the character.';
    converter.fail(reason, converter.source.lastIndexOf('[', node.index.start - 1));
  }
}
