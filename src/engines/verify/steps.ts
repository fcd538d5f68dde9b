// Perl statements on `%h`, each with its port.
import type { PerlHash } from '../../hash/perl-hash';
import { perlLiteral } from '../../scalar/quote';

export interface Step {
  readonly perl: string;
  /** Does the same to the package's hash, and hands `print` each line that the statement prints. */
  readonly port: (hash: PerlHash<1>, print: (line: string) => void) => unknown;
  /** Steps like this one with less in them, to try when a case is made smaller. */
  readonly simpler?: () => Step[];
}

export const PRINT_KEYS: Step = {
  perl: 'print join " ", keys %h',
  port: (hash, print) => print(hash.keys().join(' ')),
};

export const PRINT_SCALAR: Step = { perl: 'print scalar %h', port: (hash, print) => print(String(hash.scalar())) };

export const PRINT_COUNT: Step = { perl: 'print scalar keys %h', port: (hash, print) => print(String(hash.count())) };

export const PRINT_EACH: Step = {
  perl: 'print((each %h)[0] || "(end)")',
  port: (hash, print) => print(hash.each()?.[0] ?? '(end)'),
};

export const DELETE_EACH: Step = {
  perl: 'if (my ($k) = each %h) { print $k; delete $h{$k} }',
  port: (hash, print) => {
    const [key] = hash.each() ?? [];
    if (key === undefined) return;
    print(key);
    hash.delete(key);
  },
};

export const CLEAR: Step = { perl: '%h = ()', port: (hash) => hash.clear() };

export const UNDEF: Step = { perl: 'undef %h', port: (hash) => hash.undef() };

export function store(key: string): Step {
  return { perl: `$h{${perlLiteral(key)}} = 1`, port: (hash) => hash.set(key, 1) };
}

export function remove(key: string): Step {
  return { perl: `delete $h{${perlLiteral(key)}}`, port: (hash) => hash.delete(key) };
}

/** Old perls read freed memory if the key after a lazily deleted one goes too, so a deletion is followed by `each`. */
export function thenEach(deletion: Step): Step {
  return {
    perl: `${deletion.perl}; ${PRINT_EACH.perl}`,
    port: (hash, print) => [deletion, PRINT_EACH].forEach((step) => step.port(hash, print)),
  };
}

export function presize(keys: number): Step {
  return { perl: `keys(%h) = ${keys}`, port: (hash) => hash.presize(keys) };
}

export function assign(keys: readonly string[]): Step {
  return {
    perl: `%h = (${keys.map((key) => `${perlLiteral(key)}, 1`).join(', ')})`,
    port: (hash) => hash.assign(keys.map((key) => [key, 1])),
    simpler: () => keys.map((_, index) => assign(keys.toSpliced(index, 1))),
  };
}

/** @param bytes One character for each byte. */
export function printHashValue(bytes: string): Step {
  return {
    perl: `require B; print hex B::hash(${perlLiteral(bytes)})`,
    port: ({ runtime }, print) => print(String(runtime.hashValue(bytes))),
  };
}
