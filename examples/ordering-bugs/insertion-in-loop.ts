// A loop adds an alias for each key. Whether it also meets the aliases, or misses keys, depends on the seed.
import { PerlHash, sort } from 'perlhash';

const SWITCHES = { color: true, pager: false, cache: true };

export function buggy(): string[] {
  const switches = new PerlHash(Object.entries(SWITCHES));
  let pair;
  while ((pair = switches.each()) /* victim */) {
    switches.set(`no-${pair[0]}`, !pair[1]); // culprit
  }
  return sort(switches.keys());
}

export function mended(): string[] {
  const switches = new PerlHash(Object.entries(SWITCHES));
  for (const [name, isOn] of switches.entries()) {
    switches.set(`no-${name}`, !isOn);
  }
  return sort(switches.keys());
}
