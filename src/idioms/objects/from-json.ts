import { PerlHash, type PerlHashOptions } from '../../hash/perl-hash';
import { checkedRuntime, currentRuntime } from '../../runtime/ambient';
import { refuseUnknownOptions } from '../../runtime/options';

/** What JSON decodes to. An integer too large for a `number` to hold exactly is a `bigint`. */
export type JsonData = string | number | bigint | boolean | null | JsonData[] | PerlHash<JsonData>;

export interface FromJsonOptions extends PerlHashOptions {
  /**
   * What `false` and `true` become, as with JSON::PP's `boolean_values`. Perl's decoded `false` is 0 as a key or in a
   * string, where JavaScript's stands for `''`. So a script that uses it there needs `[0, 1]`.
   * @defaultValue `[false, true]`
   */
  readonly booleanValues?: readonly [forFalse: JsonData, forTrue: JsonData] | undefined;
}

/** An array or object whose closing bracket is still to come. */
interface Open {
  readonly container: JsonData[] | PerlHash<JsonData>;
  /** The key that awaits its value. */
  key?: string | undefined;
}

const BYTE_ORDER_MARK = /^\uFEFF/;

/**
 * `decode_json`: stores each pair when its value is complete, in the order of the text, as JSON::PP does.
 * `Data` is the caller's word for what the text holds, and is not checked.
 */
export function fromJson<Data = JsonData>(text: string, options: FromJsonOptions = {}): Data {
  if (typeof text !== 'string') {
    throw new TypeError("fromJson takes a string. Read a file as 'utf8', and pass parsed data to fromPlain");
  }
  refuseUnknownOptions('fromJson', options, ['runtime', 'booleanValues']);
  const { runtime = currentRuntime(), booleanValues = [false, true] } = options;
  checkedRuntime(runtime);
  if (!Array.isArray(options.booleanValues ?? []) || booleanValues?.length !== 2) {
    throw new TypeError('booleanValues takes a value for false and one for true, such as [0, 1]');
  }
  const json = text.replace(BYTE_ORDER_MARK, '');
  // The result has lost the order of integer-like keys. But bad text is now refused before any rand bits are drawn.
  JSON.parse(json);

  const top: JsonData[] = [];
  const path: Open[] = [{ container: top }];
  for (const token of tokensOf(json)) {
    if (token === '{') path.push({ container: new PerlHash<JsonData>(undefined, { runtime }) });
    else if (token === '[') path.push({ container: [] });
    else {
      const value = token === '}' || token === ']' ? path.pop()!.container : scalarFrom(token);
      add(path[path.length - 1], typeof value === 'boolean' ? booleanValues[Number(value)] : value);
    }
  }
  return top[0] as Data;
}

function add(open: Open, value: JsonData): void {
  if (Array.isArray(open.container)) {
    open.container.push(value);
  } else if (open.key === undefined) {
    open.key = value as string;
  } else {
    open.container.set(open.key, value);
    open.key = undefined;
  }
}

function scalarFrom(token: string): JsonData {
  const value = JSON.parse(token) as JsonData;
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(value) ? BigInt(token) : value;
}

/** The brackets and scalars of well-formed JSON. Its commas and colons say nothing more. */
function* tokensOf(json: string): Generator<string> {
  const nextToken = /["{}[\]]|[\w.+-]+/g;
  for (let match; (match = nextToken.exec(json));) {
    if (match[0] === '"') nextToken.lastIndex = endOfString(json, match.index);
    yield json.slice(match.index, nextToken.lastIndex);
  }
}

/** A regular expression for this would run out of stack on a string with millions of escapes. */
function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
  return at + 1;
}
