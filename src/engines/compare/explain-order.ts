// Why two tables with the same keys give them in another order.
import { findRelease } from '../../releases/find-release';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey } from '../../scalar/quote';
import { locate } from '../trace/source-lines';
import { type Explanation, standardExplanation } from './cause';
import { keyText, type Settings, type Table } from './close-ups';
import type { BySide } from './sides';
import type { TracedPair } from './traced-pair';

const FEWEST_BUCKETS = 8;

export function explainOrder(tables: BySide<Table>, traced: TracedPair): Explanation {
  const { perl, port } = tables;
  const runtime = new PerlRuntime({ version: traced.sides.version, seed: traced.pair.seed, perturbKeys: 0 });
  const settings = port.settings!;
  const pinned = explainRuntime(settings, runtime);
  const counts = explainBuckets(tables, runtime, traced);
  if (perl.keys.length === 0 || port.keys.length === 0) return pinned ?? counts ?? standardExplanation('too-large');

  const portEntries = new Map(port.keys.map((key, index) => [keyText(key), index]));
  const inPort = perl.keys.map((key) => portEntries.get(keyText(key))!);
  // Whatever the size of a table, the low bits of a bucket's number are those of the key's hash.
  const sharedBits = Math.min(perl.bucketCount, port.bucketCount) - 1;
  const hasMoved = (index: number): boolean => ((perl.buckets[index] ^ port.buckets[inPort[index]]) & sharedBits) !== 0;
  const isRecoded = (index: number): boolean => perl.keys[index] !== port.keys[inPort[index]];

  if (perl.keys.some((_, index) => hasMoved(index) && !isRecoded(index)))
    return pinned ?? standardExplanation('hash-function');
  const recoded = perl.keys.findIndex((_, index) => isRecoded(index));
  if (recoded >= 0) return explainEncoding(perl.keys[recoded], port.keys[inPort[recoded]], settings);

  // Another release may well hash alike, but another seed or mode always shows in the order of the buckets.
  const isPinnedForSure = settings.seed !== runtime.seed || settings.perturbKeys !== 0;
  if (pinned !== undefined && (isPinnedForSure || perl.bucketCount !== port.bucketCount)) return pinned;
  return counts ?? standardExplanation('insertion-order');
}

function explainRuntime(settings: Settings, wanted: PerlRuntime): Explanation | undefined {
  const own = [
    findRelease(settings.version) !== wanted.release && `release ${settings.version}`,
    settings.seed !== wanted.seed && 'seed',
    settings.perturbKeys !== 0 && `perturbation mode ${settings.perturbKeys}`,
  ].filter(Boolean);
  if (own.length === 0) return undefined;
  return {
    kind: 'runtime',
    cause: `The port pins a runtime of its own, with another ${own.join(' and ')}, so its keys are in other buckets.`,
    mend:
      'Drop the `setRuntime` or `new PerlRuntime`, and the release and seed come from the environment. To set other ' +
      'options, use `PerlRuntime.fromEnv(process.env, { ... })`.',
  };
}

function explainEncoding(inPerl: string, inPort: string, { keyEncoding }: Settings): Explanation {
  const key = displayKey(keyText(inPerl));
  const cause = `The key encoding differs: Perl hashes ${key} as ${inPerl.length} bytes, and the port as ${inPort.length}.`;
  const mend =
    inPerl.length > inPort.length
      ? "The script never decodes its text. Read it with perlhash/io, or set the runtime's `keyEncoding: 'utf8-bytes'`."
      : keyEncoding === 'utf8-bytes'
        ? "Drop `keyEncoding: 'utf8-bytes'`: it is only for text that the port has decoded and the script has not."
        : 'The script decodes its text, so the port must too: with a `:utf8` layer, or `decode_utf8` of perlhash/io.';
  return { kind: 'key-encoding', cause, mend };
}

/** Tables that start with other sizes may end with the same, and still differ: each split rearranges the chains. */
function explainBuckets(
  { perl, port }: BySide<Table>,
  runtime: PerlRuntime,
  traced: TracedPair,
): Explanation | undefined {
  const kept = Math.max(perl.firstBuckets, FEWEST_BUCKETS);
  const forList = bucketsForList(perl.listPairs, runtime);
  const atStart = Math.max(kept, forList);
  const counts = `Perl has ${perl.bucketCount} buckets, and the port ${port.bucketCount}`;
  const startsLarger =
    atStart > port.firstBuckets && atStart <= perl.bucketCount && perl.bucketCount >= port.bucketCount;

  if (startsLarger) {
    const facts =
      perl.bucketCount > port.bucketCount ? counts : `Perl started with ${atStart} buckets, and the port grew to them`;
    const site = traced.site(forList >= kept ? perl.listCallId : perl.emptiedCallId);
    if (site !== undefined && Object.hasOwn(HEAD_STARTS, site.kind)) {
      const { kind, cause, mend } = HEAD_STARTS[site.kind];
      return { kind, cause: `${facts}. ${cause}`, origin: locate(site), mend };
    }
  }
  if (port.firstBuckets <= atStart && isSplitByChance({ perl, port }, runtime)) {
    const { kind, mend } = standardExplanation('insertion-order');
    const cause = `${counts}. Whether a table this full splits depends on which keys come last: they were stored in another order.`;
    return { kind, cause, mend };
  }
  if (perl.bucketCount > port.bucketCount) {
    return {
      kind: 'more-buckets-in-perl',
      cause: `${counts}. The script's hash once held more keys, or was presized, as by \`keys(%h) = n\` or \`dclone\`.`,
      mend: 'Store and delete the keys that the script does, or call `presize`.',
    };
  }
  if (perl.bucketCount === port.bucketCount && port.firstBuckets <= atStart) return undefined;
  return {
    kind: 'more-buckets-in-port',
    cause: `${perl.bucketCount < port.bucketCount ? counts : `The port started with ${port.firstBuckets} buckets, and Perl grew to them`}.`,
    mend:
      'Where the script makes a new hash, or lets a reference to a `my %h` escape, use `new PerlHash()` and not ' +
      '`clear()` or `lexicalHash`. Where it stores keys one by one, use `set` and not a list or `presize`. ' +
      'Or look for keys that only the port stores and deletes.',
  };
}

/** Most releases let a table stay overloaded until a key lands in the right kind of bucket. */
function isSplitByChance({ perl, port }: BySide<Table>, { release }: PerlRuntime): boolean {
  return (
    perl.bucketCount !== port.bucketCount &&
    release.splittingBucket !== 'any' &&
    release.isOverloaded(perl.keys.length, Math.max(perl.bucketCount, port.bucketCount) / 2 - 1)
  );
}

/** By the kind of site that perl/tracer/history.c reports. */
const HEAD_STARTS: Readonly<Record<string, Explanation>> = {
  my: {
    kind: 'lexical',
    cause: 'This `my %h` has run before, and kept its buckets:',
    mend: 'Make `const lexical = lexicalHash()` once, outside the sub or loop, and `lexical.my()` in place of the new hash.',
  },
  clear: {
    kind: 'clear',
    cause: 'An assignment such as `%h = ()` empties a hash, but keeps its buckets:',
    mend: 'Call `clear()` or `assign(pairs)` on the same hash, in place of making a new one.',
  },
  list: {
    kind: 'list-assignment',
    cause: 'A list assignment makes room for all its pairs at once:',
    mend: 'Give all the pairs to `new PerlHash(pairs)` or `assign(pairs)`, in place of a loop of `set`. A copy, as in `my %h = %$other`, needs a hash of its own.',
  },
};

function bucketsForList(pairs: number, { release }: PerlRuntime): number {
  const wanted = pairs >= release.presizesListsFrom ? release.bucketsWanted(pairs) : 0;
  return Math.max(FEWEST_BUCKETS, 2 ** Math.ceil(Math.log2(wanted)));
}
