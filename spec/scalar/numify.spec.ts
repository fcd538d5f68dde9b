import fc from 'fast-check';
import { toPerlNumber } from 'perlhash';

import { describeWithPerl } from '../perl/run-perl';
import { askPerl, beside, type Value } from './ask-perl';

const FRAGMENTS = [
  ...'0019..eE+- \t\n\v\f\r\0_,#xb\u00a0\u0663',
  '25',
  'inf',
  'Infinity',
  'NaN',
  'q',
  's',
  'ind',
  '1.#',
];
const fragments = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 5 }).map((parts) => parts.join(''));

describeWithPerl('toPerlNumber against perl', [], () => {
  test.each<[string, Value[]]>([
    ['what is not a string', [undefined, true, false, 12n, -1.5]],
    ['other bases, which perl does not read', ['0x1f', '0b11', '0o17', '017', '0x1p4', '1_000']],
    ['odd spellings', ['', '0 but true', '0E0', '-0', '1e', '1e+', '.e1', '1.e1', '- 1', '1#INF', '-1.#QNAN', '1e999']],
    ['strings of numeric fragments', fc.sample(fragments, { seed: 1, numRuns: 5000 })],
    ['short decimals', fc.sample(fc.stringMatching(/^\d{0,9}\.?\d{0,9}$/), { seed: 1, numRuns: 3000 })],
    ['doubles in full', fc.sample(fc.double(), { seed: 1, numRuns: 1000 }).map(String)],
  ])('%s', (_, values) => {
    const cases = values.map((value) => [value]);
    const answers = askPerl('sprintf "%.17g", 0 + $_[0]', cases).map((text) => Number(text.replace('Inf', 'Infinity')));
    expect(beside(values, values.map(toPerlNumber))).toEqual(beside(values, answers));
  });
});
