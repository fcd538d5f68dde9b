import { PERL_VERSIONS } from '../../releases/find-release';
import type { PerlRuntimeOptions } from '../../runtime/options';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { type KeyList, storeKeys } from '../key-input';

/** One order, and the releases that give it. */
export interface OrderGroup {
  readonly versions: string[];
  readonly keys: readonly string[];
}

/** The release reads `seed` as it would read `PERL_HASH_SEED`: in decimal up to 5.16, and in hex from 5.18. */
export function runtimeOfRelease(version: string, seed: string, options: PerlRuntimeOptions): PerlRuntime {
  return PerlRuntime.fromEnv({ PERL_HASH_SEED: seed }, { ...options, version, onWarning: () => {} });
}

export function ordersByRelease(list: KeyList, seed: string, options: PerlRuntimeOptions): OrderGroup[] {
  const groups: OrderGroup[] = [];
  for (const version of PERL_VERSIONS) {
    const keys = storeKeys(list, runtimeOfRelease(version, seed, options)).keys();
    const agreeing = groups.find((group) => group.keys.every((key, index) => key === keys[index]));
    if (agreeing) agreeing.versions.push(version);
    else groups.push({ versions: [version], keys });
  }
  return groups;
}
