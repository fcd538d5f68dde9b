import { toPerlString } from 'perlhash';
import fc from 'fast-check';

import type { Value } from '../scalar/ask-perl';
import { differences, sample } from './compare-with-perl';

/** Expects `port` to give the list that `perlCode` makes of `@_` in each case, or to die with the same words. */
export function expectAgreement(perlCode: string, cases: Value[][], port: (...values: never[]) => unknown): void {
  const guarded = `my @got = eval { ${perlCode} }; $@ ? 'died: ' . $@ =~ s/ at \\S+ line \\d+.*//sr =~ s/\\n\\z//r : @got`;
  const spell = (value: unknown) => (value === undefined || value === null ? undefined : toPerlString(value));
  const attempt = (...values: Value[]) => {
    try {
      const result = port(...(values as never[]));
      return Array.isArray(result) ? Array.from(result, spell) : [spell(result)];
    } catch (error) {
      return [`died: ${(error as Error).message.replace(/ at \S+ line \d+.*/s, '').replace(/\n$/, '')}`];
    }
  };
  expect(differences(guarded, cases, attempt)).toEqual([]);
}

/** Seeded cases, each with one value of every kind. */
export function casesOf(count: number, ...kinds: fc.Arbitrary<Value>[]): Value[][] {
  return sample(fc.tuple(...kinds), count);
}

export const between = (min: number, max: number) => fc.integer({ min, max });
export const oneOf = (...values: Value[]) => fc.constantFrom(...values);
