import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';

import { transformSync } from 'esbuild';
import { PerlHash, PerlRuntime, tie, TieStdHash, withRuntime } from 'perlhash';
import { Dumper } from 'perlhash/data-dumper';
import { Hash_Iterator } from 'perlhash/hash-iterator';
import { restore_iterator_state, safekeys, save_iterator_state } from 'perlhash/safe-keys';
import { hkeys, hmap, iterator } from 'perlhash/stored-iterator';
import { forEachOrder, IteratorError, SweepError, watchIterators } from 'perlhash/testing';

import { letters, markAt, silenceWarnings, thrownBy, tick } from './support';

silenceWarnings();

type Program = (hash: PerlHash<number>) => unknown;

/** One run in each mode. */
const SWEEP = { runs: 2, versions: ['5.16', '5.24', '5.36'] };

const summaryOf = ({ problems }: IteratorError) =>
  problems.map(({ kind, loop, culprit, endless }) =>
    [...(endless ? ['endless'] : []), kind, markAt(loop), markAt(culprit)].join(' '),
  );

function tiedLetters() {
  const hash = new PerlHash<number>();
  tie(hash, new TieStdHash<number>());
  return hash.assign(letters().entries());
}

function contains(hash: PerlHash<number>, wanted: number) {
  let pair;
  while ((pair = hash.each()) /* search */) if (pair[1] === wanted) return true;
  return false;
}

/** A search that always takes several steps. */
function skip(hash: PerlHash<number>, steps: number) {
  while (hash.each() /* search */) if (--steps === 0) return;
}

function* pairsOf(hash: PerlHash<number>) {
  for (let pair; (pair = hash.each());) yield pair; // generator
}

const FAULTY: Record<string, [expected: string, program: Program]> = {
  'keys on every turn': [
    'endless reset loop culprit',
    (hash) => {
      while (hash.each() /* loop */) {
        hash.keys(); // culprit
      }
    },
  ],
  'count on every turn': [
    'endless reset loop culprit',
    (hash) => {
      while (hash.eachKey() /* loop */) {
        hash.count(); // culprit
      }
    },
  ],
  'Dumper, which walks from within a generator of its own': [
    'endless nested loop culprit',
    (hash) => {
      while (hash.each() /* loop */) {
        Dumper(hash); // culprit
      }
    },
  ],
  'keys at one key': [
    'endless reset loop culprit',
    (hash) => {
      for (let key; (key = hash.eachKey()) /* loop */;) {
        if (key === 'c') hash.keys(); // culprit
      }
    },
  ],
  'an assignment of ever new keys': [
    'endless reset loop culprit',
    (hash) => {
      for (let serial = 0; hash.each() /* loop */;) {
        hash.assign([[serial++, 1]]); // culprit
      }
    },
  ],
  'a loop that puts a new key in the place of each one, and resets': [
    'endless reset loop culprit',
    (hash) => {
      for (let serial = 0, key; (key = hash.eachKey()) /* loop */;) {
        hash.delete(key);
        hash.set(serial++, 1).count(); // culprit
      }
    },
  ],
  'keys on two turns, by a helper that is also called before the loop': [
    'reset loop culprit',
    (hash) => {
      const width = () => hash.keys().length; // culprit
      width();
      for (let turn = 0; hash.each() /* loop */; turn++) if (turn === 1 || turn === 4) width();
    },
  ],
  'count on one turn': [
    'reset loop culprit',
    (hash) => {
      for (let turn = 0; hash.each() /* loop */; turn++) {
        if (turn === 2) hash.count(); // culprit
      }
    },
  ],
  'values on the second turn of a for loop': [
    'reset loop culprit',
    (hash) => {
      for (let turn = 0, pair = hash.each(); pair; pair = hash.each() /* loop */) {
        if (turn++ === 1) hash.values(); // culprit
      }
    },
  ],
  'values on the first turn of a for loop': [
    'reset loop culprit',
    (hash) => {
      const shares = [];
      for (let values, pair = hash.each(); pair; pair = hash.each() /* loop */) {
        values ??= hash.values(); // culprit
        shares.push(pair[1] / Math.max(...values));
      }
    },
  ],
  'keys on every turn, until a counter ends the loop before it': [
    'reset loop culprit',
    (hash) => {
      for (let turn = 0; hash.eachKey() /* loop */ && turn < 3; turn++) {
        hash.keys(); // culprit
      }
    },
  ],
  'keys on every turn, until a counter ends the loop after it': [
    'reset loop culprit',
    (hash) => {
      const lines = [];
      for (let key; lines.length < 3 && (key = hash.eachKey()) /* loop */;) {
        lines.push(`${key}, one of ${hash.keys().length}`); // culprit
      }
    },
  ],
  'keys on every turn of a for loop that a counter ends': [
    'reset loop culprit',
    (hash) => {
      const lines = [];
      for (let pair = hash.each(); pair && lines.length < 3; pair = hash.each() /* loop */) {
        lines.push(`${pair[0]}, one of ${hash.keys().length}`); // culprit
      }
    },
  ],
  'entries in a loop with a priming read': [
    'endless reset loop culprit',
    (hash) => {
      let pair = hash.each();
      while (pair) {
        if (pair[0]) hash.entries(); // culprit
        pair = hash.each(); // loop
      }
    },
  ],
  'keys ahead of each in the same loop': [
    'endless reset loop culprit',
    (hash) => {
      do
        hash.keys(); // culprit
      while (hash.each() /* loop */);
    },
  ],
  'keys in the consumer of a generator': [
    'endless reset generator culprit',
    (hash) => {
      for (const pair of pairsOf(hash)) {
        if (pair) hash.keys(); // culprit
      }
    },
  ],
  'an endless loop that catches every error': [
    'endless reset loop culprit',
    (hash) => {
      for (;;) {
        try {
          if (!hash.each()) return; // loop
          hash.keys(); // culprit
        } catch {
          continue;
        }
      }
    },
  ],
  'a loop after a search': [
    'left-early loop search',
    (hash) => {
      skip(hash, 2);
      while (hash.each() /* loop */);
    },
  ],
  'a loop after a loop that is left at once': [
    'left-early loop culprit',
    (hash) => {
      while (hash.each() /* culprit */) break;
      const copy = {};
      for (let pair; (pair = hash.each()) /* loop */;) copy[pair[0]] = pair[1];
    },
  ],
  'a loop after a stray each': [
    'left-early loop culprit',
    (hash) => {
      if (!hash.each()) return; // culprit
      while (hash.eachKey() /* loop */);
    },
  ],
  'a search after a search': [
    'left-early search search',
    (hash) => {
      skip(hash, 2);
      skip(hash, 3);
    },
  ],
  'a loop after a search that took the last key': [
    'left-early loop search',
    (hash) => {
      skip(hash, hash.size);
      while (hash.each() /* loop */);
    },
  ],
  'a for loop after a for loop that was left': [
    'left-early loop culprit',
    (hash) => {
      for (let turn = 0, pair = hash.each(); pair; pair = hash.each() /* culprit */) if (++turn === 3) break;
      for (let pair = hash.each(); pair; pair = hash.each() /* loop */);
    },
  ],
  'a loop after a break and safekeys': [
    'left-early loop culprit',
    (hash) => {
      for (let turn = 0; hash.each() /* culprit */; turn++) if (turn === 2) break;
      safekeys(hash);
      while (hash.each() /* loop */);
    },
  ],
  'nested loops': [
    'endless nested outer inner',
    (hash) => {
      while (hash.each() /* outer */) {
        while (hash.each() /* inner */);
      }
    },
  ],
  'nested loops over keys': [
    'endless nested outer inner',
    (hash) => {
      while (hash.eachKey() /* outer */) {
        while (hash.eachKey() /* inner */);
      }
    },
  ],
  'nested for loops': [
    'endless nested outer inner',
    (hash) => {
      for (let one = hash.each(); one; one = hash.each() /* outer */) {
        for (let other = hash.each(); other; other = hash.each() /* inner */);
      }
    },
  ],
  'an inner loop in a function, after a reset': [
    'endless nested outer search',
    (hash) => {
      while (hash.each() /* outer */) {
        hash.count();
        contains(hash, 0);
      }
    },
  ],
  'an inner loop that is left early': [
    'nested outer search',
    (hash) => {
      for (let turn = 0; hash.each() /* outer */; turn++) if (turn === 0) skip(hash, 2);
    },
  ],
  'an inner loop on one turn': [
    'nested outer search',
    (hash) => {
      for (let turn = 0; hash.each() /* outer */; turn++) if (turn === 1) contains(hash, 0);
    },
  ],
  'one insertion': [
    'insertion loop culprit',
    (hash) => {
      while (hash.each() /* loop */) {
        hash.set('new', 1); // culprit
      }
    },
  ],
  'an insertion on the first turn of a for loop': [
    'insertion loop culprit',
    (hash) => {
      for (let pair = hash.each(); pair; pair = hash.each() /* loop */) {
        hash.set('new', 1); // culprit
      }
    },
  ],
  'an insertion under a stored iterator': [
    'insertion loop culprit',
    (hash) => {
      const next = iterator(hash);
      while (next() /* loop */) {
        hash.set('new', 1); // culprit
      }
    },
  ],
};

const SOUND: Record<string, Program> = {
  'two whole loops': (hash) => {
    while (hash.each());
    while (hash.each());
  },
  'a for loop, over and over': (hash) => {
    for (let round = 0; round < 30; round++) for (let pair = hash.each(); pair; pair = hash.each());
  },
  'a priming read, and a second each before continue': (hash) => {
    for (let round = 0; round < 4; round++) {
      let pair = hash.each();
      while (pair) {
        if (pair[1] % 2) {
          pair = hash.each();
          continue;
        }
        pair = hash.each();
      }
    }
  },
  'a priming read, where the first turn takes another branch': (hash) => {
    let text = '';
    let pair = hash.each();
    while (pair) {
      if (text === '') text = pair[0];
      else text += `, ${pair[0]}`;
      pair = hash.each();
    }
    return text;
  },
  'a priming read that is destructured': (hash) => {
    let [key] = hash.each() ?? [];
    while (key !== undefined) {
      [key] = hash.each() ?? [];
    }
  },
  'a priming read that is indexed': (hash) => {
    let value = hash.each()?.[1];
    while (value !== undefined) {
      value = hash.each()?.[1];
    }
  },
  'a priming read of a key': (hash) => {
    for (let round = 0; round < 3; round++) {
      let key = hash.eachKey();
      while (key !== undefined) key = hash.eachKey();
    }
  },
  'a priming read through a helper': (hash) => {
    const next = () => hash.each();
    for (let pair = next(); pair; pair = next());
    for (let pair = next(); pair; pair = hash.each());
  },
  'a priming read whose pair is never looked into': (hash) => {
    let more = hash.each();
    while (more) {
      more = hash.each();
    }
  },
  'the largest value, starting from the first': (hash) => {
    let most = hash.each()![1];
    for (let pair; (pair = hash.each());) most = Math.max(most, pair[1]);
  },
  'the largest value, starting from the first, with pairs that are unpacked': (hash) => {
    let most = hash.each()![1];
    for (let pair; (pair = hash.each());) {
      const [, value] = pair;
      most = Math.max(most, value);
    }
  },
  'a priming read, and a test that stops reading once it holds': (hash) => {
    let any = false;
    for (let pair = hash.each(); pair; pair = hash.each()) any ||= pair[1] > 0;
  },
  'the best pair, starting from the first': (hash) => {
    let best = hash.each()!;
    for (let pair; (pair = hash.each());) {
      const [key, value] = pair;
      if (value > best[1]) best = [key, value];
    }
  },
  'a priming read, where only some keys are read': (hash) => {
    const keys = [];
    for (let pair = hash.each(); pair; pair = hash.each()) if (pair[1] % 2) keys.push(pair[0]);
  },
  'a priming read, where the pairs are read afterwards': (hash) => {
    const pairs = [];
    for (let pair = hash.each(); pair; pair = hash.each()) pairs.push(pair);
    return pairs.map((pair) => pair[1]);
  },
  'a peek at the first pair, a reset, and a loop that reads alike': (hash) => {
    const show = (pair) => pair.join();
    const lines = [show(hash.each())];
    hash.keys();
    for (let pair; (pair = hash.each());) lines.push(show(pair));
  },
  'a peek and a reset, again and again': (hash) => {
    for (let round = 0; round < 4; round++) if (hash.eachKey()) hash.keys();
    return hash.keys().length;
  },
  'a reset and a peek, again and again, after a stray each': (hash) => {
    hash.eachKey();
    for (let round = 0; round < 4; round++) if (hash.keys().length > 0) hash.eachKey();
  },
  'two steps on each turn': (hash) => {
    while (hash.each()) hash.each();
  },
  'single steps': (hash) => {
    const first = hash.each()![0];
    const second = hash.each()![0];
    return [first, second];
  },
  'a reset before each search': (hash) => {
    for (let round = 0; round < 60; round++) {
      hash.keys();
      contains(hash, round < 30 ? 3 : round % 8);
    }
  },
  'a search that resets first': (hash) => {
    for (let round = 0; round < 30; round++) {
      hash.count();
      for (let pair; (pair = hash.each());) if (pair[1] === 3) break;
    }
  },
  'a search that resets as it leaves': (hash) => {
    for (const wanted of [1, 2, 0, 3, 4]) {
      for (let pair; (pair = hash.each());) {
        if (pair[1] !== wanted) continue;
        hash.count();
        break;
      }
    }
  },
  'a search that resets as it leaves, and fails last': (hash) => {
    for (const wanted of [1, 2, 3, 0]) if (contains(hash, wanted)) hash.count();
  },
  'a search that leaves with keys, and does not fail last': (hash) => {
    for (const wanted of [1, 0, 2]) if (contains(hash, wanted)) hash.keys();
  },
  'keys after each search': (hash) => {
    for (const wanted of [1, 2, 0]) {
      contains(hash, wanted);
      hash.keys();
    }
  },
  'an assignment before each search': (hash) => {
    for (const wanted of [1, 0]) contains(hash.assign(letters()), wanted);
  },
  'one generator after another, with a reset between': (hash) => {
    for (const pair of pairsOf(hash)) if (pair) break;
    hash.keys();
    return [...pairsOf(hash)];
  },
  'a reset between a stray each and a loop': (hash) => {
    hash.eachKey();
    hash.keys();
    while (hash.eachKey());
  },
  'an insertion just before leaving': (hash) => {
    while (hash.each()) if (hash.set('new', 1)) break;
    hash.count();
    while (hash.each());
  },
  'overwriting and deleting': (hash) => {
    for (let key; (key = hash.eachKey());) hash.set(key, 0).delete(key);
  },
  'draining, with keys after each deletion': (hash) => {
    for (let key; (key = hash.eachKey());) if (hash.delete(key) && hash.keys().length === 0) break;
  },
  'reading that leaves the iterator alone': (hash) => {
    while (hash.each()) JSON.stringify([hash, [...hash], hash.size, safekeys(hash), hkeys(hash)]);
  },
  'loops over two hashes': (hash) => {
    const other = letters();
    while (hash.each()) while (other.each());
  },
  'stored iterators in each other and in each': (hash) => {
    while (hash.each()) {
      const next = iterator(hash);
      next();
      while (next()) hmap(() => hash.keys(), hash);
    }
  },
  'iterator objects that are stepped from several lines': (hash) => {
    const [one, other] = [new Hash_Iterator(hash), new Hash_Iterator(hash)];
    while (!one.exhausted()) {
      one.next();
      other.each();
      if (hash.keys()) other.start();
    }
  },
  'an inner loop between a save and a restore': (hash) => {
    while (hash.each()) {
      const state = save_iterator_state(hash);
      contains(hash, 3);
      restore_iterator_state(hash, state);
    }
  },
  'a generator that is resumed from several lines': (hash) => {
    const pairs = pairsOf(hash);
    pairs.next();
    pairs.next();
    return [...pairs];
  },
};

describe.each([
  ['a plain hash', letters],
  ['a tied hash', tiedLetters],
])('on %s', (_kind, makeHash) => {
  const watch = (program: Program) => watchIterators(() => program(makeHash()), { maxRestarts: 5 });

  test.each(Object.entries(FAULTY))('%s is reported', (_name, [expected, program]) => {
    forEachOrder(() => expect(summaryOf(thrownBy(IteratorError, () => watch(program)))).toEqual([expected]), SWEEP);
  });

  test.each(Object.entries(SOUND))('%s is not', (_name, program) => {
    expect(() => forEachOrder(() => watch(program), SWEEP)).not.toThrow();
  });
});

test.each(['abc', 'abcde'])('a loop is stopped whose inner loop takes every other key of %s, and the end', (keys) => {
  const hash = letters(keys);
  const program = () => {
    while (hash.each() /* loop */) {
      while (hash.each() /* culprit */) break;
    }
  };
  const check = () => watchIterators(program, { maxRestarts: 100 });
  expect(summaryOf(thrownBy(IteratorError, check))).toEqual(['endless nested loop culprit']);
});

test('a loop that feeds itself is stopped', () => {
  const feed = () => {
    const hash = letters();
    for (let serial = 0; hash.each() /* loop */;) {
      for (let added = 0; added < 20; added++) hash.set(serial++, 1); // culprit
    }
  };
  const check = () => expect(summaryOf(thrownBy(IteratorError, () => watchIterators(feed, { maxRestarts: 5 }))));
  forEachOrder(() => check().toEqual(['endless insertion loop culprit']), { runs: 2 });
});

test('a search that looks like a priming read under some seeds is found by a sweep', () => {
  const program = (hash = letters()) => {
    let total = Number(contains(hash, 3));
    for (let pair; (pair = hash.each());) total += pair[1];
    return total;
  };
  const { cause, failures, runs } = thrownBy(SweepError, () =>
    forEachOrder(() => watchIterators(program), { runs: 30 }),
  );
  expect([cause instanceof IteratorError, failures < runs]).toEqual([true, true]);
});

test('the message has both places, and the callers where the places are one', () => {
  const [, searchTwice] = FAULTY['a search after a search'];
  const { message } = thrownBy(IteratorError, () => watchIterators(() => searchTwice(letters())));
  const [loop, loopCaller, culprit, culpritCaller] = [...message.matchAll(/spec\.ts:(\d+)/g)].map(([, line]) => +line);
  expect([loop, loopCaller]).toEqual([culprit, culpritCaller + 1]);
});

test('a loop that is stopped names the option that lets it go on', () => {
  const primedOften = (hash = letters()) => {
    for (let round = 0; round < 1000; round++) {
      let key = hash.eachKey();
      while (key !== undefined) key = hash.eachKey();
    }
  };
  expect(() => watchIterators(primedOften, { maxRestarts: 5 })).toThrow('raise maxRestarts');
  expect(() => watchIterators(primedOften, { maxRestarts: 10 })).not.toThrow();
});

test('a loop that is reset on every turn is stopped after maxRestarts', () => {
  let turns = 0;
  const program = (hash = letters()) => {
    for (; hash.each(); turns++) hash.keys();
  };
  expect(() => watchIterators(program, { maxRestarts: 50 })).toThrow('was stopped');
  expect(turns).toBe(51);
});

test('a hash that is emptied by restarts is no endless loop', () => {
  const drain = (hash = new PerlHash(Array.from({ length: 500 }, (_, key) => [key, 1] as const))) => {
    for (let key; (key = hash.eachKey());) if (hash.delete(key)) hash.count();
    return hash.size;
  };
  expect(watchIterators(drain, { maxRestarts: 1 })).toBe(0);
});

test('a work list that gets new keys for a while is no endless loop', () => {
  const work = (hash = letters()) => {
    for (let serial = 0, key; (key = hash.eachKey()); hash.keys()) {
      hash.delete(key);
      if (serial < 100) hash.set(serial++, 1);
    }
  };
  expect(() => watchIterators(work, { maxRestarts: 5 })).not.toThrow();
});

test('a reset before each search is understood in a program that has made many hashes', () => {
  const program = () => {
    for (let made = 0; made < 10_001; made++) letters('a');
    SOUND['an assignment before each search'](new PerlHash());
    FAULTY['count on one turn'][1](letters());
  };
  expect(summaryOf(thrownBy(IteratorError, () => watchIterators(program)))).toEqual(['reset loop culprit']);
});

test('a search that is made now and then is not charged with the loops between', () => {
  const program = (hash = letters()) => {
    for (let round = 0; round < 4; round++) {
      skip(hash, 2);
      hash.count();
      for (let loops = 0; loops < 200; loops++) while (hash.each());
    }
  };
  expect(() => watchIterators(program, { maxRestarts: 2 })).not.toThrow();
});

test('a pair is an ordinary array', () => {
  expect(watchIterators(() => [...structuredClone(letters('a').each()!)])).toEqual(['a', 1]);
  expect(watchIterators(() => inspect({ pair: letters('a').each() }))).toBe("{ pair: [ 'a', 1 ] }");
  const pair = watchIterators(() => letters('a').each()!.reverse());
  expect([pair.shift(), pair.push('b'), pair]).toStrictEqual([1, 2, ['a', 'b']]);
});

test('an inserted key stays text', () => {
  const insert = (hash = letters()) => {
    while (hash.each()) hash.set('\x1b[2J', 1);
  };
  expect(() => forEachOrder(() => watchIterators(insert), { runs: 1 })).toThrow('"\\x{1b}[2J" is inserted');
});

test('the result or the error of a sound function passes through', () => {
  expect(watchIterators(() => letters('a').each())).toStrictEqual(['a', 1]);
  expect(() => watchIterators(() => JSON.parse('{'))).toThrow(SyntaxError);
});

test('an error that follows a problem becomes its cause', () => {
  const failure = new Error('wrong total');
  const fail = () => {
    FAULTY['a loop after a search'][1](letters());
    throw failure;
  };
  expect(thrownBy(IteratorError, () => watchIterators(fail)).cause).toBe(failure);
});

describe('with awaits', () => {
  async function slowLoop(hash: PerlHash<number>) {
    while (hash.each() /* loop */) await tick();
  }

  test('a loop is sound, time after time', async () => {
    const hash = letters();
    const twice = async () => [await slowLoop(hash), await slowLoop(hash)];
    await expect(watchIterators(twice)).resolves.toHaveLength(2);
  });

  test('another task may reset it', async () => {
    const error = await watchIterators(async () => {
      const hash = letters();
      const pending = slowLoop(hash);
      await tick();
      hash.keys(); // culprit
      await pending;
    }).catch((error) => error);
    expect(summaryOf(error)).toEqual(['reset loop culprit']);
  });

  const REWRITES: Record<string, (source: string) => string> = {
    'after an await': (source) => source.replace('{', '{ await null;'),
    'with an await at each step': (source) => source.replace(/(?<!=> )hash\.each(Key)?\(\)/g, '(await $&)'),
    'with each step in a helper': (source) => source.replace(/hash\.each(Key)?\(\)/g, '(() => $&)()'),
    'with each reset in a helper': (source) => source.replace(/hash\.(keys|count|values)\(\)/g, '(() => $&)()'),
    minified: (source) => transformSync(`x = ${source}`, { minify: true }).code.replace(/^x=|;\s*$/g, ''),
  };

  test.each(Object.entries(REWRITES))('no verdict changes %s', async (_name, rewrite) => {
    const programs = [...Object.values(FAULTY).map(([, program]) => program), ...Object.values(SOUND)];
    // A program that uses an import cannot be evaluated from its text.
    for (const program of programs.filter((program) => !/\(0, |_1\./.test(String(program)))) {
      const source = `(async ${rewrite(String(program))})`;
      const rewritten = runInThisContext(`(contains, skip, pairsOf) => ${source}`, 'program.js')(
        contains,
        skip,
        pairsOf,
      );
      const verdictOn = async (fn: Program) => {
        const run = async () => watchIterators(() => fn(letters()), { maxRestarts: 5 });
        const problems = await withRuntime(new PerlRuntime({ seed: '0x8a42', onWarning() {} }), run).then(
          () => [],
          (error) => error.problems,
        );
        return [source, problems.map(({ kind, endless }) => [kind, endless])];
      };
      expect(await verdictOn(rewritten)).toEqual(await verdictOn(program));
    }
  });

  test('what an unrelated task does is not reported', async () => {
    const watched = watchIterators(() => slowLoop(letters()));
    FAULTY['a loop after a search'][1](letters());
    await tick();
    FAULTY['count on one turn'][1](letters());
    await expect(watched).resolves.toBeUndefined();
  });

  test('of two watches at once, only the guilty one rejects', async () => {
    const guilty = () => tick().then(() => FAULTY['a loop after a search'][1](letters()));
    const endings = await Promise.allSettled([watchIterators(guilty), watchIterators(() => slowLoop(letters()))]);
    expect(endings.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  });

  test('a loop that an unrelated task keeps from ending is stopped all the same', async () => {
    const hash = letters();
    let watching = true;
    const watched = watchIterators(() => slowLoop(hash), { maxRestarts: 1 }).finally(() => (watching = false));
    const rejection = expect(watched).rejects.toThrow('a task outside the check');
    for (; watching; await tick()) hash.keys();
    await rejection;
  });

  test('an endless recursion of one asynchronous loop is stopped', async () => {
    async function visit(hash: PerlHash<number>, depth: number) {
      while (hash.each()) if ((await null, depth > 0)) await visit(hash, depth - 1);
    }
    await expect(watchIterators(() => visit(letters(), 1), { maxRestarts: 5 })).rejects.toThrow('was stopped');
  });
});

test('calls are told apart where the engine gives a stack only as text, as Firefox does', () => {
  const own = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace')!;
  // Here the hook that hands over native frames cannot be set.
  const ignoring = { get: () => own.value, set() {}, configurable: true };
  Object.defineProperty(Error, 'prepareStackTrace', ignoring);
  try {
    const check = () => watchIterators(() => FAULTY['count on one turn'][1](letters()));
    expect(summaryOf(thrownBy(IteratorError, check))).toEqual(['reset loop culprit']);
  } finally {
    Object.defineProperty(Error, 'prepareStackTrace', own);
  }
});

test('bad arguments are refused', () => {
  expect(() => watchIterators(undefined as never)).toThrow('watchIterators takes a function');
  expect(() => watchIterators(() => {}, { maxRestarts: 0 })).toThrow('maxRestarts must be a whole number');
});
