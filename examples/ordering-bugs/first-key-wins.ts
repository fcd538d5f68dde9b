// Two hosts share an address, and whichever comes first in the hash gets to name it.
import { PerlHash, sort } from 'perlhash';

const HOSTS = { www: '10.0.0.1', mail: '10.0.0.2', blog: '10.0.0.1' };

export function buggy(): string[] {
  const addressOf = new PerlHash(Object.entries(HOSTS));
  const nameOf = new PerlHash<string>();
  const names = addressOf.keys(); // culprit
  for (const name of names) {
    if (!nameOf.exists(addressOf.get(name))) nameOf.set(addressOf.get(name), name);
  }
  return sort(nameOf.keys()).map((address) => `${address} ${nameOf.get(address)}`);
}

export function mended(): string[] {
  const addressOf = new PerlHash(Object.entries(HOSTS));
  const nameOf = new PerlHash<string>();
  const names = sort(addressOf.keys());
  for (const name of names) {
    if (!nameOf.exists(addressOf.get(name))) nameOf.set(addressOf.get(name), name);
  }
  return sort(nameOf.keys()).map((address) => `${address} ${nameOf.get(address)}`);
}
