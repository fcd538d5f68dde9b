import { PerlHash } from 'perlhash';
import { checkOrderIndependent, forEachOrder, watchIterators } from 'perlhash/testing';

import { currentObservers } from '../../src/hash/observer';
import { PlainBody } from '../../src/hash/plain-body';
import { TiedBody } from '../../src/hash/tied-body';
import { letters, tick } from './support';

const machinery = () => [
  ...[PerlHash, PlainBody, TiedBody].map(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)),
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
  test.each(Object.entries(ENDINGS))(
    'patches nothing, and leaves no observer when the function %s',
    async (_ending, fn) => {
      let during, stragglerSees;
      const spy = () => {
        letters().each();
        during = machinery();
        stragglerSees = tick().then(tick).then(currentObservers);
        return fn();
      };
      await (async () => check(spy))().catch(() => {});
      expect([during, machinery()]).toEqual([untouched, untouched]);
      expect(await stragglerSees).toEqual([]);
    },
  );
});
