// The sentences for what a step did to a hash. Every claim is read off the hash before and after, and never assumed.
import type { HashInspection, PerlRuntime } from '../..';
import { formatCount } from '../limits';
import { bucketOf, movesBetween } from '../running/chains';
import type { HashEvent } from '../running/events';
import { isHash } from '../running/values';
import { counted, hex32, listed, quoted } from './wording';

/** With the name of its hash, and of the hash that it copies. */
export type NamedEvent = HashEvent & { readonly name: string; readonly source: string | undefined };

type Event<Kind> = NamedEvent & { readonly kind: Kind };
type ElementEvent = Event<'store' | 'create' | 'vivify' | 'fetch' | 'exists' | 'delete'>;

/** That of a new hash. */
export const SMALLEST_MAX = 7;

const buckets = ({ max }: HashInspection): string => counted(max + 1, 'bucket');
const keys = (count: number): string => counted(count, 'key');

export function tell(event: NamedEvent, runtime: PerlRuntime): string[] {
  const { name, before, after } = event;
  switch (event.kind) {
    case 'declare':
      return after.max > SMALLEST_MAX
        ? [`${name} starts empty, but has kept the ${buckets(after)} that it had the last time round.`]
        : [`${name} starts empty, with ${buckets(after)}.`];
    case 'assign':
      return tellAssignment(event);
    case 'undef': {
      const contents = before.keys === 0 ? '' : `${keys(before.keys)} and `;
      return [`undef frees ${contents}the bucket array: ${name} starts again with ${buckets(after)}.`];
    }
    case 'presize':
      return tellPresize(event);
    case 'store':
    case 'create':
      return tellStore(event, runtime);
    case 'vivify':
      return tellVivification(event);
    case 'fetch':
      return [tellSearch(event.key, event, runtime), `The value is ${quoted(event.value)}.`];
    case 'exists':
      return [tellSearch(event.key, event, runtime), `exists is ${event.value ? 'true' : 'false'}.`];
    case 'delete':
      return tellDelete(event, runtime);
    case 'storeSlice':
      return [
        `The slice stores ${listed(event.keys, quoted)}, adding ${keys(after.keys - before.keys)}.`,
        ...tellSplit(event),
      ];
    case 'fetchSlice':
      return [`The slice looks up ${listed(event.keys, quoted)}.`];
    case 'deleteSlice':
      return [`The slice deletes ${keys(before.keys - after.keys)}. ${name} keeps its ${buckets(after)}.`];
    case 'each':
      return tellEach(event);
    case 'keys':
    case 'values':
      return [`${event.kind} walks the buckets of ${name} and finds ${listed(event.items, quoted)}.`];
    case 'flatten':
      return [`As a list, ${name} gives its ${counted(after.keys, 'pair')} in the order of the walk.`];
    case 'count':
      return [`${name} has ${keys(after.keys)}.`];
    case 'reset':
      return ['In void context nothing is listed.', ...(before.riter === -1 ? ['The iterator is idle already.'] : [])];
    case 'safekeys':
    case 'safeCount': {
      const found = event.kind === 'safekeys' ? listed(event.items, quoted) : keys(after.keys);
      const place =
        after.eiter === undefined ? 'leaves the iterator idle' : `puts the iterator back on ${quoted(after.eiter)}`;
      return [`safekeys finds ${found}, and ${place}.`];
    }
    case 'scalar': {
      const ratio = `${counted(after.fill, 'bucket')} in use, out of ${after.max + 1}`;
      const meaning = typeof event.value === 'string' ? ratio : 'its number of keys';
      return [`In scalar context ${name} is ${quoted(event.value)}: ${meaning}.`];
    }
  }
}

function tellAssignment({ name, source, before, after, pairs, copyOf }: Event<'assign'>): string[] {
  if (pairs === 0 && before.keys === 0) return [`${name} is empty, with ${buckets(after)}.`];
  if (pairs === 0) return [`${name} drops ${keys(before.keys)}, but keeps its ${buckets(after)}.`];

  const verb = before.keys > 0 ? 'is emptied, and takes' : 'takes';
  const origin = copyOf ? ` from ${source}, in the order of that hash's walk` : '';
  const sentences = [`${name} ${verb} ${counted(pairs, 'pair')}${origin}.`];
  if (after.max > before.max) sentences.push(`It grows from ${before.max + 1} to ${buckets(after)}.`);
  sentences.push(`It has ${keys(after.keys)} in ${formatCount(after.fill)} of ${buckets(after)}.`);

  const longest = after.chains.reduce((most, chain) => (chain.length > most.length ? chain : most));
  if (longest.length > 1 && !copyOf) {
    sentences.push(`${listed(longest, quoted)} share bucket ${after.chains.indexOf(longest)}.`);
  }
  return sentences;
}

function tellPresize(event: Event<'presize'>): string[] {
  const { name, before, after } = event;
  const room = `room for ${keys(event.keys)}`;
  if (after.max === before.max) return [`${name} has ${room} in its ${buckets(after)} already. It never shrinks.`];
  return [`To make ${room}, ${name} grows from ${before.max + 1} to ${buckets(after)}.`, ...tellMoves(event)];
}

function tellStore(event: ElementEvent, runtime: PerlRuntime): string[] {
  const { name, key, value, before, after } = event;
  const bucket = bucketOf(after, key);
  if (after.keys === before.keys) {
    return [
      `${quoted(key)} is in bucket ${bucket} of ${name} already, so only its value changes, to ${quoted(value)}.`,
    ];
  }
  if (after.rehashed) return [`The seeded function sends ${quoted(key)} to bucket ${bucket}.`, ...tellSplit(event)];

  // The key goes in before any split.
  const firstBucket = bucket & before.max;
  const bitCount = Math.log2(before.max + 1);
  const sentences = [
    `${quoted(key)} hashes to ${hex32(runtime.hashValue(key))}.`,
    `Its low ${bitCount} bits, ${firstBucket.toString(2).padStart(bitCount, '0')}, choose bucket ${firstBucket} of ${name}.`,
  ];
  const others = before.chains[firstBucket];
  if (others.length > 0) {
    const place = after.chains[bucket][0] === key ? 'to the head of the chain' : 'second, as the rand bits decide';
    sentences.push(`It collides with ${listed(others, quoted)}${after.max > before.max ? '' : `, and goes ${place}`}.`);
  }
  return [...sentences, ...tellSplit(event)];
}

function tellVivification(event: ElementEvent): string[] {
  const { name, key, value, before, after } = event;
  const made = `a new, empty ${isHash(value) ? 'hash' : 'array'}`;
  if (after.keys === before.keys) return [`${quoted(key)} in ${name} is undef, so perl autovivifies ${made} there.`];
  return [
    `${name} has no ${quoted(key)}, so perl autovivifies it: the key goes in bucket ${bucketOf(after, key)}, with ${made}.`,
    ...tellSplit(event),
  ];
}

function tellSplit(event: HashEvent): string[] {
  const { before, after } = event;
  if (after.max === before.max) return [];
  return [
    `With ${keys(after.keys)}, the hash splits from ${before.max + 1} to ${buckets(after)}.`,
    ...tellMoves(event),
  ];
}

function tellMoves(event: HashEvent): string[] {
  const { before, after } = event;
  if (before.keys === 0) return [];
  if (after.rehashed && !before.rehashed) return ['A chain is still too long, so all keys are hashed with the seed.'];
  const moves = movesBetween(before, after);
  if (event.kind === 'store' || event.kind === 'create' || event.kind === 'vivify') {
    const to = bucketOf(after, event.key);
    if (to > before.max) moves.push({ key: event.key, from: to & before.max, to });
  }
  if (moves.length === 0) return ['No key has to move.'];
  const destinations = listed(moves, ({ key, to }) => `${quoted(key)} to ${to}`);
  return [`${keys(moves.length)} ${moves.length === 1 ? 'moves' : 'move'}: ${destinations}.`];
}

function tellSearch(key: string, { name, before }: NamedEvent, runtime: PerlRuntime): string {
  const found = bucketOf(before, key);
  if (found !== -1) {
    const passed = before.chains[found].slice(0, before.chains[found].indexOf(key));
    const place = passed.length === 0 ? 'first in the chain' : `after passing ${listed(passed, quoted)}`;
    return `Perl looks in bucket ${found} of ${name} only, and finds ${quoted(key)} ${place}.`;
  }
  if (before.rehashed) return `${quoted(key)} is not in its bucket of ${name}.`;
  const bucket = runtime.hashValue(key) & before.max;
  const chain = before.chains[bucket];
  const contents = chain.length === 0 ? 'is empty' : `holds only ${listed(chain, quoted)}`;
  return `${quoted(key)} would be in bucket ${bucket} of ${name}, which ${contents}.`;
}

function tellDelete(event: ElementEvent, runtime: PerlRuntime): string[] {
  const { name, key, before, after } = event;
  if (after.keys === before.keys) return [tellSearch(key, event, runtime), 'There is nothing to delete.'];
  const place = `bucket ${bucketOf(before, key)} of ${name}`;
  return [`delete takes ${quoted(key)} out of ${place}, and returns ${quoted(event.value)}.`];
}

function tellEach({ name, key, before, after }: Event<'each'>): string[] {
  const starts = before.riter === -1;
  if (key === undefined) {
    const finding = `no ${starts ? '' : 'more '}keys in ${name}`;
    return [`each finds ${finding}, and returns nothing. The next call starts over.`];
  }
  if (after.riter === before.riter) {
    const route = `follows the chain from ${quoted(before.eiter)}`;
    return [`each ${route} and returns ${quoted(key)}. RITER stays ${after.riter}.`];
  }
  const bucket = bucketOf(after, key);
  const skipped = after.riter - before.riter - 1;
  const passing = skipped > 0 ? `, passes ${counted(skipped, 'empty bucket')}` : '';
  const sum = after.mask === undefined ? '' : `, and (${after.riter} ^ mask) & ${after.max} is ${bucket}`;
  return [
    `each ${starts ? 'starts a walk' : 'moves on'}${passing} and returns ${quoted(key)} from bucket ${bucket}.`,
    `RITER is ${after.riter}${sum}.`,
  ];
}

/** The side effects that surprise people. */
export function tellOfIterator({ kind, before, after }: HashEvent): string[] {
  const wasOn = before.eiter === undefined ? '' : `, which was on ${quoted(before.eiter)}`;
  const sentences: string[] = [];
  if (after.lazyDelete && !before.lazyDelete) {
    sentences.push(`EITER still points at ${quoted(after.eiter)}, so perl sets LAZYDEL and keeps the entry for now.`);
  }
  if (before.riter !== -1 && after.riter === -1 && kind !== 'each') sentences.push(`This resets the iterator${wasOn}.`);
  if (before.lazyDelete && !after.lazyDelete) {
    sentences.push(`The deleted entry ${quoted(before.eiter)} is freed at last.`);
  }
  if (after.riter !== -1 && after.keys > before.keys) {
    sentences.push('A walk is under way, and may now skip or repeat keys.');
  }
  if (before.mask !== undefined && after.mask !== undefined && after.mask !== before.mask) {
    sentences.push('The hash gets a new traversal mask.');
  }
  return sentences;
}

export function compareCopy(source: NamedEvent, copy: HashEvent): string[] {
  const [name, theirs, ours] = [source.name, source.after, copy.after];
  if (theirs.max !== ours.max) return [`${name} has ${buckets(theirs)}, so its keys lie differently.`];
  const bucket = ours.chains.findIndex((chain, at) => chain.some((key, place) => key !== theirs.chains[at][place]));
  if (bucket === -1) return [`Its chains are those of ${name}.`];
  const chainOf = ({ chains }: HashInspection): string => listed(chains[bucket], quoted);
  return [`Bucket ${bucket} holds ${chainOf(ours)}, where ${name} has ${chainOf(theirs)}.`];
}
