import type { Pair } from '../../hash/keys';
import { PerlHash } from '../../hash/perl-hash';
import { refuseUnknownOptions } from '../../runtime/options';
import { cmp } from '../../scalar/compare';
import { toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { isPlainObject } from './plain';

export interface ToJsonOptions {
  /**
   * Sorts the keys, as JSON::PP's `canonical` does.
   * @defaultValue false
   */
  readonly canonical?: boolean | undefined;
  /**
   * Lays the text out as JSON::PP's `pretty` does.
   * @defaultValue false
   */
  readonly pretty?: boolean | undefined;
}

/** An array or object whose closing bracket is still to be written. */
interface Open {
  readonly container: unknown;
  readonly brackets: '[]' | '{}';
  /** An array's members have no key. */
  readonly members: readonly (readonly [key: string | undefined, value: unknown])[];
  written: number;
}

const INDENT = '   ';

/** `encode_json`: the text that JSON::PP writes, at any depth. Like it, this resets the iterator of each hash. */
export function toJson(data: unknown, options: ToJsonOptions = {}): string {
  refuseUnknownOptions('toJson', options, ['canonical', 'pretty']);
  const { canonical = false, pretty = false } = options;
  const path: Open[] = [];
  const enclosing = new Set<unknown>();
  const newLine = (): string => (pretty ? `\n${INDENT.repeat(path.length)}` : '');

  function begin(value: unknown): string {
    if (enclosing.has(value)) throw new TypeError('JSON cannot hold data that contains itself. toPlain can copy it');
    const open = opened(value, canonical);
    if (open === undefined) return scalarText(value);
    if (open.members.length === 0) return open.brackets;
    path.push(open);
    enclosing.add(value);
    return open.brackets[0];
  }

  let text = begin(data);
  while (path.length > 0) {
    const open = path[path.length - 1];
    if (open.written < open.members.length) {
      const [key, value] = open.members[open.written];
      text += (open.written++ > 0 ? ',' : '') + newLine();
      if (key !== undefined) text += JSON.stringify(key) + (pretty ? ' : ' : ':');
      text += begin(value);
    } else {
      path.pop();
      enclosing.delete(open.container);
      text += newLine() + open.brackets[1];
    }
  }
  return text + newLine();
}

function opened(container: unknown, canonical: boolean): Open | undefined {
  if (Array.isArray(container)) {
    const members = Array.from(container, (item: unknown) => [undefined, item] as const);
    return { container, brackets: '[]', members, written: 0 };
  }
  const members = pairsOf(container);
  if (canonical) members?.sort(([a], [b]) => cmp(a, b));
  return members && { container, brackets: '{}', members, written: 0 };
}

function pairsOf(value: unknown): Pair<unknown>[] | undefined {
  if (value instanceof PerlHash) return (value as PerlHash).entries();
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

function scalarText(value: unknown): string {
  if (!isDefined(value)) return 'null';
  if (typeof value === 'string' || typeof value === 'boolean') return JSON.stringify(value);
  if (typeof value === 'bigint' || Number.isFinite(value)) return toPerlString(value);
  const culprit =
    typeof value === 'number' ? toPerlString(value) : `an instance of ${value.constructor?.name ?? 'a class'}`;
  throw new TypeError(`JSON cannot hold ${culprit}. Convert it to a string first`);
}
