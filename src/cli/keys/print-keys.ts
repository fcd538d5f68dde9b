import { PERL_VERSIONS } from '../../releases/find-release';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey, printable } from '../../scalar/quote';
import { type KeyFlags, type KeyList, readKeys, storeKeys } from '../key-input';
import { printLines, printNote } from '../output';
import { givenSeed, type RuntimeFlags, runtimeFromFlags } from '../runtime-flags';
import { ordersByRelease } from './orders-by-release';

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
  printLines(isAll ? ordersOfAll(list, runtime, flags) : orderOfOne(list, runtime, flags));

  const isRandom = givenSeed(flags) === undefined && runtime.perturbKeys !== 0;
  if (flags.verbose || (isRandom && process.stderr.isTTY)) {
    const version = isAll ? 'all' : runtime.version;
    printNote(`replay with --perl ${version} --seed ${runtime.seed} --perturb ${runtime.perturbKeys}`);
  }
}

function orderOfOne(list: KeyList, runtime: PerlRuntime, { json }: KeysFlags): string[] {
  const keys = storeKeys(list, runtime).keys();
  if (json) return [toJson(keys)];
  // A pipe gets the very keys, and a terminal nothing that it would obey.
  return process.stdout.isTTY ? keys.map(printable) : keys;
}

function ordersOfAll(list: KeyList, { seed, perturbKeys, keyEncoding }: PerlRuntime, flags: KeysFlags): string[] {
  const groups = ordersByRelease(list, givenSeed(flags) ?? seed, { perturbKeys, keyEncoding });
  if (flags.json) return [toJson(groups)];
  return groups.flatMap(({ versions, keys }) => [`${versions.join(', ')}:`, `  ${keys.map(displayKey).join(' ')}`]);
}

/** JSON leaves the C1 controls as they are, and some terminals obey them. */
function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
