import { PERL_VERSIONS } from '../../releases/find-release';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKeyPieces, piecesOf, printable, printableJson } from '../../scalar/quote';
import { type KeyFlags, type KeyList, readKeys, storeKeys } from '../key-input';
import { printNote, printPieces } from '../output';
import { givenSeed, notePerturbation, type RuntimeFlags, runtimeFromFlags } from '../runtime-flags';
import { type OrderGroup, ordersByRelease } from './orders-by-release';

export interface KeysFlags extends RuntimeFlags, KeyFlags {
  readonly json?: boolean;
  readonly verbose?: boolean;
}

const MOST_KEYS = 5_000_000;
const MOST_KEYS_FOR_ALL_RELEASES = 1_000_000;

export async function printKeys(args: readonly string[], flags: KeysFlags): Promise<void> {
  const isAll = flags.perl === 'all';
  // The newest release takes the widest seed, so one that is drawn for it serves them all.
  const runtime = runtimeFromFlags(isAll ? { ...flags, perl: PERL_VERSIONS.at(-1) } : flags);
  const list = await readKeys(args, flags, isAll ? MOST_KEYS_FOR_ALL_RELEASES : MOST_KEYS);
  await printPieces(isAll ? ordersOfAll(list, runtime, flags) : orderOfOne(list, runtime, flags));

  const hasSeed = givenSeed(flags) !== undefined;
  if (hasSeed) notePerturbation(runtime);
  const isRandom = !hasSeed && runtime.perturbKeys !== 0;
  if (flags.verbose || (isRandom && process.stderr.isTTY)) {
    const version = isAll ? 'all' : runtime.version;
    printNote(`replay with --perl ${version} --seed ${runtime.seed} --perturb ${runtime.perturbKeys}`);
  }
}

function* orderOfOne(list: KeyList, runtime: PerlRuntime, { json }: KeysFlags): Generator<string> {
  const keys = storeKeys(list, runtime).keys();
  if (json) {
    yield* jsonArray(keys);
    yield '\n';
    return;
  }
  // A pipe gets the very keys, and a terminal nothing that it would obey.
  const { isTTY } = process.stdout;
  for (const key of keys) {
    if (isTTY) for (const piece of piecesOf(key)) yield printable(piece);
    else yield key;
    yield '\n';
  }
}

function ordersOfAll(
  list: KeyList,
  { seed, perturbKeys, keyEncoding }: PerlRuntime,
  flags: KeysFlags,
): Iterable<string> {
  const groups = ordersByRelease(list, givenSeed(flags) ?? seed, { perturbKeys, keyEncoding });
  return flags.json ? groupsAsJson(groups) : groupsAsText(groups);
}

function* groupsAsText(groups: readonly OrderGroup[]): Generator<string> {
  for (const { versions, keys } of groups) {
    yield `${versions.join(', ')}:\n `;
    for (const key of keys) {
      yield ' ';
      yield* displayKeyPieces(key);
    }
    yield '\n';
  }
}

function* groupsAsJson(groups: readonly OrderGroup[]): Generator<string> {
  for (const [index, { versions, keys }] of groups.entries()) {
    yield `${index === 0 ? '[' : ','}{"versions":${printableJson(versions)},"keys":`;
    yield* jsonArray(keys);
    yield '}';
  }
  yield ']\n';
}

/** `printableJson(keys)` in pieces, as escapes can make the whole too long for a string. */
function* jsonArray(keys: readonly string[]): Generator<string> {
  yield '[';
  for (const [index, key] of keys.entries()) {
    yield index === 0 ? '"' : ',"';
    for (const piece of piecesOf(key)) yield printableJson(piece).slice(1, -1);
    yield '"';
  }
  yield ']';
}
