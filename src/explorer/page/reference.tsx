import type { VNode } from 'preact';

import { formatCount, LIMITS } from '../limits';
import { withCode } from './lesson-text';

const SUBSET = {
  'Whole hashes': '`my %h = (a => 1)` `my %c = %h` `%h = ()` `undef %h` `keys(%h) = 100` `scalar %h`',
  Elements: '`$h{a} = 1` `$h{a}` `$h{a}++` `exists $h{a}` `delete $h{a}` `@h{qw(a b)} = ()`',
  Walks: '`keys %h` `values %h` `each %h` `safekeys %h`',
  Lists: '`qw(a b)` `1 .. 9` `"a" .. "z"` `my @k = ...` `join` `sort` `map { ... }`',
  'The rest':
    '`print` `say` `my $x` `for` `while` `if` `unless` `last` `next` `.` `+` `-` `?:` `defined`, and comparisons',
  Limits: `${formatCount(LIMITS.keys)} keys in a hash, ${LIMITS.hashes} hashes and ${formatCount(LIMITS.steps)} steps.`,
};

const LEGEND = {
  ARRAY: 'The buckets, from 0 to MAX. Each is the start of a chain.',
  'FILL, KEYS': 'How many buckets are in use, and how many keys there are.',
  RITER: 'How many buckets the walk has passed, or -1 when it is idle. The bucket it has reached is marked `walk`.',
  EITER: 'The entry that `each` last returned.',
  LAZYDEL: 'That entry has been deleted, and only the iterator holds it.',
  mask: 'The walk visits bucket `(RITER ^ mask) & MAX`. Perl draws the mask when it first needs one.',
  '1st, 2nd, …': "Each key's place in the order of the walk.",
  Keyboard: '`←` and `→` step, `Home` and `End` jump, and `P` plays or pauses.',
};

function Glossary({ title, terms }: { readonly title: string; readonly terms: Record<string, string> }): VNode {
  return (
    <details>
      <summary>{title}</summary>
      <dl>
        {Object.entries(terms).map(([term, meaning]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{withCode(meaning)}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

export function Reference(): VNode {
  return (
    <div class="reference">
      <Glossary title="What you can type" terms={SUBSET} />
      <Glossary title="How to read the picture" terms={LEGEND} />
    </div>
  );
}
