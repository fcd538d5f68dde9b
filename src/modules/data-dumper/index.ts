// Data::Dumper, as its XS code prints.
import { dump } from './dump';
import { DEFAULT_STYLE, type DumperOptions, styleFrom } from './options';

export type { DumperOptions };

/** `Dumper(...)`: the values as Perl source, named `$VAR1`, `$VAR2` and so on. Resets the iterator of each hash. */
export function Dumper(...values: unknown[]): string {
  return dump(values, DEFAULT_STYLE).join('');
}

/** A `Dumper` with other settings. `$Data::Dumper::Sortkeys = 1` is `dumperWith({ Sortkeys: true })`. */
export function dumperWith(options: DumperOptions): (...values: unknown[]) => string {
  const style = styleFrom(options);
  return (...values) => dump(values, style).join('');
}
