import fc from 'fast-check';

import { askPerl, type Value } from '../scalar/ask-perl';

/** `ROUNDS=50 npx jest spec/builtins` tries 50 times as many cases. */
const ROUNDS = Number(process.env.ROUNDS ?? 1);

export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(arbitrary, { seed: 13, numRuns: count * ROUNDS });
}

/** Up to `maxLength` of the pieces, joined. */
export function textOf(pieces: Iterable<string>, maxLength: number): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => chosen.join(''));
}

/** A list of strings as one line of ASCII. `SPELL_IN_PERL` does the same. */
function spell(list: (string | undefined)[]): string {
  const escape = (character: string) => `<${character.codePointAt(0)}>`;
  return list.map((item) => (item === undefined ? 'undef' : `[${item.replace(/[^ -~]/gu, escape)}]`)).join('');
}
const SPELL_IN_PERL = `join '', map { defined ? '[' . s/([^ -~])/'<' . ord($1) . '>'/ger . ']' : 'undef' }`;

/** The first cases for which the list that `perlCode` makes of `@_` is not the list that `port` returns. */
export function differences<Case extends Value[]>(
  perlCode: string,
  cases: Case[],
  port: (...values: Case) => (string | undefined)[],
) {
  const answers = askPerl(`${SPELL_IN_PERL} do { ${perlCode} }`, cases);
  expect(answers).toHaveLength(cases.length);
  return cases
    .map((values, i) => ({ values, perl: answers[i], port: spell(port(...values)) }))
    .filter(({ perl, port }) => perl !== port)
    .slice(0, 12);
}
