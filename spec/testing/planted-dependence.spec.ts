// Plants an order dependence in random results, reached through random awaits beside other tasks.
import fc from 'fast-check';
import { PerlHash, PerlRuntime, setRuntime, sort, withRuntime } from 'perlhash';
import { safekeys } from 'perlhash/safe-keys';
import { checkOrderIndependent, forEachOrder } from 'perlhash/testing';

import { letters } from './support';

const older = letters();
const seeded = () => new PerlRuntime({ seed: '0x8a42' });

const ORIGINS: Record<string, () => PerlHash<number>> = {
  'the run': letters,
  'before the check': () => older,
  withRuntime: () => withRuntime(seeded(), letters),
  setRuntime: () => (setRuntime(seeded()), letters()),
};

const WALKS: Record<string, (hash: PerlHash<number>) => string[]> = {
  keys: (hash) => hash.keys(),
  values: (hash) => hash.values().map(String),
  each: (hash) => Array.from({ length: hash.size + 1 }, () => hash.eachKey() ?? '').slice(0, -1),
  spread: (hash) => [...hash].map(([key]) => key),
  JSON: (hash) => JSON.stringify(hash).match(/[a-f]/g)!,
  safekeys,
};

class Box {
  label = 'box';
  #inside: unknown;
  constructor(inside: unknown) {
    this.#inside = inside;
  }
  toJSON() {
    return [this.#inside];
  }
}

const WRAPPERS: Record<string, (inside: unknown) => unknown> = {
  array: (inside) => [1, inside],
  object: (inside) => ({ same: 1, inside }),
  hash: (inside) =>
    new PerlHash([
      ['same', 1],
      ['inside', inside],
    ]),
  'map value': (inside) => new Map([[1, inside]]),
  'map key': (inside) => new Map([[{ inside }, 1]]),
  set: (inside) => new Set([{}, inside]),
  cause: (inside) => new Error('failed', { cause: inside }),
  toJSON: (inside) => new Box(inside),
  iterator: (inside) => [inside].values(),
  "iterable's field": (inside) => ({ inside, *[Symbol.iterator]() {} }),
  symbol: (inside) => ({ [Symbol.for('inside')]: inside }),
  cycle: (inside) => ((node) => Object.assign(node, { node }))({ inside }),
};

const nameIn = (table: object) => fc.constantFrom(...Object.keys(table));

const program = fc.record({
  origin: nameIn(ORIGINS),
  walk: nameIn(WALKS),
  wrappers: fc.array(nameIn(WRAPPERS), { maxLength: 4 }),
  awaits: fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3)),
});

async function pause(turns: number) {
  for (let turn = 0; turn < turns; turn++) await (turn === 2 ? new Promise(setImmediate) : null);
}

async function textOf({ origin, walk, awaits }, sorted: boolean): Promise<string> {
  await pause(awaits[0]);
  sort(letters().keys());
  const hash = ORIGINS[origin]();
  await pause(awaits[1]);
  const items = WALKS[walk](hash);
  await pause(awaits[2]);
  return (sorted ? sort(items) : items).join('');
}

const OPTIONS = { runs: 8 };

function checksOf(plan, sorted: boolean): Promise<string>[] {
  const result = async () => plan.wrappers.reduce((inside, name) => WRAPPERS[name](inside), await textOf(plan, sorted));
  let first;
  const assertion = async () => {
    const text = await textOf(plan, sorted);
    if (text !== (first ??= text)) throw new Error('another order');
  };
  return [checkOrderIndependent(result, OPTIONS), forEachOrder(assertion, OPTIONS)].map((check) =>
    check.then(
      () => 'passed',
      (error) => error.name,
    ),
  );
}

test('no check passes a planted dependence, and every check passes its sorted twin, all at the same time', async () => {
  const property = fc.asyncProperty(fc.array(program, { minLength: 1, maxLength: 3 }), async (plans) => {
    const verdicts = await Promise.all(plans.flatMap((plan) => [...checksOf(plan, false), ...checksOf(plan, true)]));
    expect(verdicts).toEqual(plans.flatMap(() => ['OrderDependenceError', 'SweepError', 'passed', 'passed']));
  });
  await fc.assert(property, { seed: 11, numRuns: 40 });
});
