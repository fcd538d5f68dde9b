import { restore_iterator_state, safecopy, safekeys, safevalues, save_iterator_state } from 'perlhash/safe-keys';

import { describeWithPerl, runPerl } from '../perl/run-perl';
import { alphabet, drain } from './alphabet';

test('a state is refused by any other hash, and stays good for its own', () => {
  const [h, other] = [alphabet(), alphabet()];
  const first = h.eachKey();
  const state = save_iterator_state(h);
  expect(() => restore_iterator_state(other, state)).toThrow('iterator of another hash');
  expect(other.riter).toBe(-1);
  expect(restore_iterator_state(h, state)).toBe(1);
  expect(h.eiter).toBe(first);
});

test.each(['clear', 'undef'] as const)('a state saved before %s brings no key back', (empty) => {
  const h = alphabet();
  h.each();
  const state = save_iterator_state(h);
  h[empty]();
  restore_iterator_state(h, state);
  expect(h.each()).toBeUndefined();
  h.set('new', 'NEW');
  expect(drain(() => h.eachKey())).toEqual(['new']);
});

test("safecopy's scalar form follows the release", () => {
  expect(safecopy.scalar(alphabet({ version: '5.24' }))).toMatch(/^\d+\/32$/);
  expect(safecopy.scalar(alphabet({ version: '5.26' }))).toBe(26);
});

test.each([safekeys, safevalues, safecopy, save_iterator_state].map((fn) => [fn.name, fn] as const))(
  '%s refuses a plain object',
  (name, fn) => expect(() => fn({ a: 1 } as never)).toThrow(`${name} takes a PerlHash`),
);

test('restore_iterator_state refuses what is no state', () => {
  expect(() => restore_iterator_state(alphabet(), 0 as never)).toThrow('what save_iterator_state returned');
});

describeWithPerl('against the real module', ['Hash::SafeKeys'], () => {
  test('a state is good for one restore', () => {
    const fromPerl = runPerl(`
      use Hash::SafeKeys ':all';
      $SIG{__WARN__} = sub { print $_[0] =~ s/ at -e.*//r };
      my @states = map { save_iterator_state(\\%h) } 1, 2;
      print restore_iterator_state(\\%h, $states[$_]), "\\n" for 1, 1, 0, 0;`);

    const said: unknown[] = [];
    const h = alphabet({ onWarning: (text) => said.push(text) });
    const states = [save_iterator_state(h), save_iterator_state(h)];
    for (const index of [1, 1, 0, 0]) said.push(restore_iterator_state(h, states[index]));
    expect(`${said.join('\n')}\n`).toBe(fromPerl);
  });
});
