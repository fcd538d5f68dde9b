import { runPerl } from '../perl/run-perl';

export type Value = string | number | bigint | boolean | undefined;

export function doubleBits(value: number): string {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return bytes.toString('hex');
}

/** Perl code for the same scalar. A whole number is an integer, if perl's integers reach that far. */
function perlSource(value: Value): string {
  if (value === undefined) return 'undef';
  if (typeof value === 'boolean') return `!!${Number(value)}`;
  if (typeof value === 'string') return `pack('W*', ${[...value].map((character) => character.codePointAt(0))})`;
  if (typeof value === 'bigint') return String(value);
  const isInteger = Number.isInteger(value) && value >= -(2 ** 63) && value < 2 ** 64 && !Object.is(value, -0);
  return isInteger ? String(BigInt(value)) : `scalar unpack('d>', pack 'H*', '${doubleBits(value)}')`;
}

/** What `expression` gives in perl for each list of values, which it finds in `@_`. */
export function askPerl(expression: string, cases: Value[][]): string[] {
  const input = cases.map((values) => `${values.map(perlSource).join(', ')}\n`).join('');
  const program = `sub answer { ${expression} } print scalar answer(eval), "\\n" while <STDIN>`;
  return runPerl(program, { input }).split('\n').slice(0, -1);
}

/** Each case beside its answer, so that a failure shows the input. */
export function beside<T>(cases: T[], answers: unknown[]): [T, string][] {
  return cases.map((input, i) => [input, String(answers[i])]);
}
