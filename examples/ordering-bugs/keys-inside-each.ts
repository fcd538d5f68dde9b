// A helper calls keys on the hash that its caller is looping over. That resets the iterator, so the loop never ends.
import { PerlHash, sort } from 'perlhash';
import { safekeys } from 'perlhash/safe-keys';

const PORTS = { http: 80, https: 443, ssh: 22 };

function namesOf(ports: PerlHash<number>): string[] {
  return ports.keys(); // culprit
}

function table(names: (ports: PerlHash<number>) => string[]): string[] {
  const ports = new PerlHash(Object.entries(PORTS));
  const rows: string[] = [];
  let pair;
  while ((pair = ports.each()) /* victim */) {
    const width = Math.max(...names(ports).map((name) => name.length));
    rows.push(`${pair[0].padEnd(width)} ${pair[1]}`);
  }
  return sort(rows);
}

export const buggy = (): string[] => table(namesOf);

export const mended = (): string[] => table(safekeys);
