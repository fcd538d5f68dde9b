// `*`, `+`, `?` and `{n,m}` (`regpiece`)
import { NEVER, type Node, sequenceOf } from '../tree';
import type { Reader } from './reader';

export const QUANTIFIER_IN_BRACES = /\{(?=[ \t]*(?:,[ \t]*)?\d)[ \t]*(\d*)[ \t]*(?:(,)[ \t]*(\d*)[ \t]*)?\}/dy;

const HIGHEST_COUNT = 65534;

function readCounts(reader: Reader): [min: number, max: number] | undefined {
  if (reader.eat('*')) return [0, Infinity];
  if (reader.eat('+')) return [1, Infinity];
  if (reader.eat('?')) return [0, 1];
  const braces = reader.sees('{') && reader.take(QUANTIFIER_IN_BRACES);
  if (!braces) return undefined;
  const count = (group: number, otherwise: number): number => {
    if (braces[group] === '') return otherwise;
    if (reader.dialect === 'perl') {
      const end = braces.indices![group]![1];
      if (/^0\d/.test(braces[group])) reader.fail('Invalid quantifier in {,}', end);
      if (Number(braces[group]) > HIGHEST_COUNT) reader.fail(`Quantifier in {,} bigger than ${HIGHEST_COUNT}`, end);
    }
    return Number(braces[group]);
  };
  const min = count(1, 0);
  return [min, braces[2] ? count(3, Infinity) : min];
}

/** `body` with the quantifier that follows it, if one does. It began at `start`. */
export function readQuantified(reader: Reader, body: Node, start: number): Node {
  const eat = (mark: string): boolean => {
    reader.skipIgnored();
    return !reader.isQuoting && reader.eat(mark);
  };
  reader.skipIgnored();
  const counts = reader.isQuoting ? undefined : readCounts(reader);
  if (counts === undefined) return body;
  const [min, max] = counts;
  reader.skipIgnored();
  // The body stays, since its groups can still be called.
  if (min > max) return sequenceOf([NEVER, body]);
  if (body.kind === 'keep' && max > HIGHEST_COUNT / 3 && reader.source[start] === '\\') {
    reader.fail(`${reader.source.slice(start, reader.position)} is forbidden - matches null string many times`);
  }
  const isLazy = eat('?');
  const isPossessive = !isLazy && eat('+');
  reader.skipIgnored();
  if (!reader.isQuoting && (reader.peek(/[*+?]/y) || reader.peek(QUANTIFIER_IN_BRACES))) {
    reader.fail('Nested quantifiers', reader.position + 1);
  }
  const repeat: Node = min === 1 && max === 1 ? body : { kind: 'repeat', min, max, isLazy, body };
  return isPossessive ? { kind: 'atomic', body: repeat } : repeat;
}
