import { sort } from 'perlhash';
import { orderMatchers } from 'perlhash/testing';

import { letters, tick } from './support';

expect.extend(orderMatchers);

const sorted = () => sort(letters().keys());
const unsorted = () => letters().keys();

test('passes and fails as checkOrderIndependent does', () => {
  expect(sorted).toBeOrderIndependent();
  expect(() => expect(unsorted).toBeOrderIndependent()).toThrow(/order of keys matters at .*matchers\.spec\.ts:9:/);
});

test('can be negated', () => {
  expect(unsorted).not.toBeOrderIndependent();
  expect(() => expect(sorted).not.toBeOrderIndependent()).toThrow('every seed gave the same');
});

test('takes the options of a sweep', () => {
  expect(unsorted).toBeOrderIndependent({ versions: ['5.16'], runs: 5 });
});

test('is awaited for an asynchronous function', async () => {
  await expect(() => tick().then(sorted)).toBeOrderIndependent({ runs: 5 });
  await expect(expect(() => tick().then(unsorted)).toBeOrderIndependent()).rejects.toThrow('depends on hash order');
});

test('fails either way on what is not a function, and on a function that always throws', () => {
  expect(() => expect(sorted()).not.toBeOrderIndependent()).toThrow('toBeOrderIndependent takes a function');
  expect(() => expect(() => JSON.parse('{')).not.toBeOrderIndependent()).toThrow(SyntaxError);
});

test('fails either way when a mock from outside counts its calls', () => {
  const mock = jest.fn();
  const fn = () => (mock(sorted()), mock.mock.calls.length);
  expect(() => expect(fn).toBeOrderIndependent()).toThrow('state carries over between runs');
  expect(() => expect(fn).not.toBeOrderIndependent()).toThrow('state carries over between runs');
});
