import { regex } from 'perlhash/builtins';

import { describePattern } from '../../src/regex/describe';
import type { PerlPattern } from '../../src/regex/pattern';
import { describeWithPerl } from '../perl/run-perl';
import { differencesFromPerl } from './both-ways';
import { randomCases, randomSyntax } from './random-patterns';

/** `ROUNDS=50 npx jest spec/regex` tries 50 times as many cases. */
const ROUNDS = Number(process.env.ROUNDS ?? 1);

describeWithPerl('against perl', [], () => {
  test('random patterns find the same, on both engines and as literals', () => {
    const cases = randomCases('patterns', 400 * ROUNDS);
    expect(differencesFromPerl(cases).slice(0, 10)).toEqual([]);

    const valid = cases.filter(({ source, flags }) => !('refusal' in describePattern(source, flags)));
    const native = valid.filter(({ source, flags }) => (regex(source, flags) as PerlPattern).compiled.isNative);
    expect(native.length).toBeGreaterThan(cases.length / 3);
    expect(valid.length - native.length).toBeGreaterThan(cases.length / 5);
  });

  test('random syntax is rejected or matched as in perl, or else refused', () => {
    const differences = differencesFromPerl(randomSyntax('syntax', 3000 * ROUNDS));
    const bothReject = ({ perl, ours }) => perl.startsWith('error: ') && / in regex/.test(ours);
    const wrong = differences.filter((each) => !bothReject(each) && !each.ours.includes('is not supported'));
    expect(wrong.slice(0, 10)).toEqual([]);
    // A few messages have the mark a character away from perl's, or name another of the pattern's faults.
    expect(differences.length).toBeLessThan(30 * ROUNDS);
  });
});
