// The classic bugs with `each`, and their cures. Each is written in Perl and in TypeScript, and both must say the same.
import { isTrue, PerlHash } from 'perlhash';
import { restore_iterator_state, safekeys, save_iterator_state } from 'perlhash/safe-keys';
import { hkeys, hmap, iterator } from 'perlhash/stored-iterator';

import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';

const KEYS = ['0', ...'abcdef'];
const SEEDS = fullWidthSeeds(6);
/** A loop that has said this much is given up as endless. */
const PATIENCE = 200;

interface Story {
  perl: string;
  port: (h: PerlHash<number>, say: (text: string) => void) => void;
  /** What makes it a bug or a cure, given what was said under each seed. */
  moral: (runs: { said: string[]; order: string[] }[]) => void;
}

const always =
  (expected: (order: string[]) => string[]): Story['moral'] =>
  (runs) =>
    expect(runs.map(({ said }) => said)).toEqual(runs.map(({ order }) => expected(order)));

const everyKeyOnce = always((order) => order);
const everyCouple = always((order) => order.flatMap((outer) => order.map((inner) => outer + inner)));
const firstThreeThenAll = always((order) => [...order.slice(0, 3), ...order]);

function insertingUnder(listKeys: (h: PerlHash) => string[]): Story {
  return {
    perl: `for my $k (${listKeys.name} %h) { say $k; $h{"$k$_"} = 1 for 1 .. 3 }`,
    port: (h, say) => {
      for (const key of listKeys(h)) {
        say(key);
        for (let i = 1; i <= 3; i++) h.set(key + i, 1);
      }
    },
    moral: everyKeyOnce,
  };
}

const STORIES: Record<string, Story> = {
  'keys inside the loop never ends': {
    perl: 'while (my ($k) = each %h) { say $k; my @all = keys %h }',
    port: (h, say) => {
      for (let pair; (pair = h.each()); h.keys()) say(pair[0]);
    },
    moral: always((order) => Array(PATIENCE).fill(order[0])),
  },
  'cured by safekeys': {
    perl: 'while (my ($k) = each %h) { say $k; my @all = safekeys %h }',
    port: (h, say) => {
      for (let pair; (pair = h.each()); safekeys(h)) say(pair[0]);
    },
    moral: everyKeyOnce,
  },
  'cured by hkeys': {
    perl: 'while (my ($k) = each %h) { say $k; my @all = hkeys %h }',
    port: (h, say) => {
      for (let pair; (pair = h.each()); hkeys(h)) say(pair[0]);
    },
    moral: everyKeyOnce,
  },
  'cured by hmap around a plain keys': {
    perl: 'hmap { say $_[0]; my @all = keys %h } %h',
    port: (h, say) => hmap((key) => [say(key), h.keys()], h),
    moral: everyKeyOnce,
  },

  'a loop left early makes the next start midway': {
    perl: 'say scalar each %h for 1 .. 3; say "|"; while (my ($k) = each %h) { say $k }',
    port: (h, say) => {
      for (let i = 0; i < 3; i++) say(h.eachKey()!);
      say('|');
      for (let pair; (pair = h.each());) say(pair[0]);
    },
    moral: always((order) => order.toSpliced(3, 0, '|')),
  },
  'cured by saving the state around the first loop': {
    perl: `my $state = save_iterator_state(\\%h);
      say scalar each %h for 1 .. 3;
      restore_iterator_state(\\%h, $state);
      while (my ($k) = each %h) { say $k }`,
    port: (h, say) => {
      const state = save_iterator_state(h);
      for (let i = 0; i < 3; i++) say(h.eachKey()!);
      restore_iterator_state(h, state);
      for (let pair; (pair = h.each());) say(pair[0]);
    },
    moral: firstThreeThenAll,
  },
  'cured by an iterator for the first loop': {
    perl: 'my $next = iterator %h; say(($next->())[0]) for 1 .. 3; while (my ($k) = each %h) { say $k }',
    port: (h, say) => {
      const next = iterator(h);
      for (let i = 0; i < 3; i++) say(next()![0]);
      for (let pair; (pair = h.each());) say(pair[0]);
    },
    moral: firstThreeThenAll,
  },

  'nested loops share one iterator': {
    perl: 'while (my ($outer) = each %h) { while (my ($inner) = each %h) { say "$outer$inner" } }',
    port: (h, say) => {
      for (let outer; (outer = h.each());) for (let inner; (inner = h.each());) say(outer[0] + inner[0]);
    },
    moral: always(([first, ...rest]) => Array.from({ length: PATIENCE }, (_, i) => first + rest[i % rest.length])),
  },
  'cured by saving the state around the inner loop': {
    perl: `while (my ($outer) = each %h) {
        my $state = save_iterator_state(\\%h);
        while (my ($inner) = each %h) { say "$outer$inner" }
        restore_iterator_state(\\%h, $state);
      }`,
    port: (h, say) => {
      for (let outer; (outer = h.each());) {
        const state = save_iterator_state(h);
        for (let inner; (inner = h.each());) say(outer[0] + inner[0]);
        restore_iterator_state(h, state);
      }
    },
    moral: everyCouple,
  },
  'cured by nested hmaps': {
    perl: 'hmap { my ($outer) = @_; hmap { say "$outer$_[0]" } %h } %h',
    port: (h, say) => hmap((outer) => hmap((inner) => say(outer + inner), h), h),
    moral: everyCouple,
  },

  "the key '0' ends a loop that tests for truth": {
    perl: 'while (1) { my $k = each %h or last; say $k }',
    port: (h, say) => {
      for (let key; isTrue((key = h.eachKey()));) say(key!);
    },
    moral: always((order) => order.slice(0, order.indexOf('0'))),
  },
  "but not Perl's own while, which tests for undef": {
    perl: 'while (my $k = each %h) { say $k }',
    port: (h, say) => {
      for (let key; (key = h.eachKey()) !== undefined;) say(key);
    },
    moral: everyKeyOnce,
  },
  "nor an iterator's loop, which tests for a pair": {
    perl: 'my $next = iterator %h; while (my ($k) = $next->()) { say $k }',
    port: (h, say) => {
      for (let pair, next = iterator(h); (pair = next());) say(pair[0]);
    },
    moral: everyKeyOnce,
  },

  'insertion in mid-loop repeats keys': {
    perl: 'while (my ($k) = each %h) { next if length $k > 1; say $k; $h{"$k$_"} = 1 for 1 .. 3 }',
    port: (h, say) => {
      for (let pair; (pair = h.each());) {
        if (pair[0].length > 1) continue;
        say(pair[0]);
        for (let i = 1; i <= 3; i++) h.set(pair[0] + i, 1);
      }
    },
    moral: (runs) => expect(runs.some(({ said }) => new Set(said).size < said.length)).toBe(true),
  },
  'cured by a loop over safekeys': insertingUnder(safekeys),
  'cured by a loop over hkeys': insertingUnder(hkeys),
};

/** Prints one line for each story. */
const PROGRAM = `
  use Hash::SafeKeys ':all';
  use Hash::StoredIterator ':all';
  my @said;
  sub say { die "endless" if push(@said, @_) == ${PATIENCE} }
  ${Object.values(STORIES)
    .map(
      ({ perl }) => `{ my %h = map { $_ => 1 } qw(${KEYS.join(' ')}); @said = (); eval { ${perl} }; print "@said\\n" }`,
    )
    .join('\n')}`;

function tell({ port }: Story, seed: string) {
  const h = new PerlHash(
    KEYS.map((key) => [key, 1]),
    { runtime: runtimeLikePerl(seed) },
  );
  const order = h.keys();
  const said: string[] = [];
  const endless = new Error('endless');
  try {
    port(h, (text) => {
      if (said.push(text) === PATIENCE) throw endless;
    });
  } catch (error) {
    if (error !== endless) throw error;
  }
  return { said, order };
}

describeWithPerl('the classic bugs with each', ['Hash::SafeKeys', 'Hash::StoredIterator'], () => {
  const linesOfPerl = SEEDS.map((seed) => runPerl(PROGRAM, { seed }).split('\n'));

  Object.entries(STORIES).forEach(([name, story], index) => {
    test(name, () => {
      const runs = SEEDS.map((seed) => tell(story, seed));
      expect(runs.map(({ said }) => said.join(' '))).toEqual(linesOfPerl.map((lines) => lines[index]));
      story.moral(runs);
    });
  });
});
