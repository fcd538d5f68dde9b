import type { VNode } from 'preact';

import { formatCount, LIMITS } from '../limits';
import { withCode } from './lesson-text';

const SUBSET = {
  Hashes: '`my %h = (a => 1)` `%h = ()` `undef %h` `keys(%h) = 100` `keys` `values` `each` `safekeys`',
  Elements: '`$h{a} = 1` `$h{a}++` `$h{a} //= 0` `exists` `delete` `@h{qw(a b)}`',
  References: '`{ a => 1 }` `[1, 2]` `\\%h` `$r->{a}` `$h{a}{b}` `%$r` `@{ $h{a} }` `$r->@*` `ref`',
  Arrays: '`$a[0]` `$#a` `push` `pop` `shift` `unshift` `qw(a b)` `1 .. 9`',
  Lists: '`sort { ... }` `grep` `map` `reverse` `join` `split " "`',
  Patterns: '`$s =~ /(\\w+)/` `$1` `/\\w+/g` `s/a/b/g` `tr/a-z/A-Z/` `split /\\s+/`',
  Text: '`print` `say` `printf` `sprintf` `lc` `uc` `length` `"$h{a} and @a"`',
  'The rest':
    '`for` `while` `if` `unless` `last` `next`, and the arithmetic, logical, comparison and assignment operators',
  'Left out': 'Subs, files and modules.',
  Limits: `${formatCount(LIMITS.keys)} keys in a hash, and ${formatCount(LIMITS.steps)} steps.`,
};

const LEGEND = {
  ARRAY: 'The buckets, from 0 to MAX. Each is the start of a chain.',
  'FILL, KEYS': 'How many buckets are in use, and how many keys there are.',
  RITER: 'How many buckets the walk has passed, or -1 when it is idle. The bucket it has reached is marked `▶`.',
  EITER: 'The entry that `each` last returned.',
  LAZYDEL: 'That entry has been deleted, and only the iterator holds it.',
  mask: 'The walk visits bucket `(RITER ^ mask) & MAX`. Perl draws the mask when it first needs one.',
  '1st, 2nd, …': "Each key's place in the order of the walk.",
  '{2 keys} →': 'A reference. Select it to see the hash or array that it leads to.',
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
