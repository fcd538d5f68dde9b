import { checkOrderIndependent, forEachOrder, watchIterators } from 'perlhash/testing';

import { PlainBody } from '../../src/hash/plain-body';
import { TiedBody } from '../../src/hash/tied-body';
import { letters, tick } from './support';

const machinery = () => [
  ...[PlainBody, TiedBody].flatMap(({ prototype }) =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)).map(({ value }) => value),
  ),
  Error.prepareStackTrace,
  Error.stackTraceLimit,
];
const untouched = machinery();

const ENDINGS = {
  returns: () => letters().keys(),
  throws: () => JSON.parse(letters().keys().join()),
  resolves: () => tick().then(() => letters().keys()),
  rejects: () => tick().then(() => JSON.parse('{')),
};

describe.each([forEachOrder, checkOrderIndependent, watchIterators])('%p', (check: (fn: () => unknown) => unknown) => {
  test.each(Object.entries(ENDINGS))('leaves no wrapper when the function %s', async (_ending, fn) => {
    await (async () => check(fn))().catch(() => {});
    expect(machinery()).toEqual(untouched);
  });
});

test('checks may overlap, and end in any order', async () => {
  const first = watchIterators(tick);
  const second = watchIterators(() => first.then(machinery));
  expect(await second).not.toEqual(untouched);
  expect(machinery()).toEqual(untouched);
});
