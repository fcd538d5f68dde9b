// JSON::PP's `encode`.
import { call } from '../../../builtins/program/calls';
import { asAlias, isScalarReference } from '../../../builtins/program/dereference';
import { can, invoke, isa } from '../../../builtins/program/methods';
import { scalarNamed } from '../../../builtins/program/packages';
import { ref } from '../../../builtins/bless';
import { PerlHash } from '../../../hash/perl-hash';
import { encode_utf8 } from '../../../io/encoding';
import { sort } from '../../../scalar/compare';
import { toPerlNumber } from '../../../scalar/numify';
import { isReference, referenceType } from '../../../scalar/references';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { isDefined } from '../../../scalar/truth';
import { BOOLEAN_CLASS, type JsonOptions, TOO_DEEP } from './options';

export function writeJson(data: Scalar, options: JsonOptions): string {
  if (!isReference(data) && !options.allow_nonref) {
    throw new Error('hash- or arrayref expected (not a simple scalar, use allow_nonref to allow this)');
  }
  let text = write(data, options, 0) + (options.indent ? '\n' : '');
  if (options.escape_slash) text = text.replaceAll('/', '\\/');
  if (options.ascii || options.latin1) text = text.replace(options.ascii ? /[^\0-\x7f]/g : /[^\0-\xff]/g, escapeUnit);
  return options.utf8 ? encode_utf8(text) : text;
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function write(value: Scalar, options: JsonOptions, depth: number): string {
  if (!isDefined(value)) return 'null';
  if (typeof value === 'number' || typeof value === 'bigint' || value === true) return toPerlString(value);
  if (!isReference(value)) return JSON.stringify(toPerlString(value));
  if (ref(value) !== referenceType(value)) return writeObject(value, options, depth);
  if (!Array.isArray(value) && !(value instanceof PerlHash)) return writeOtherReference(value, options);

  if (depth >= options.max_depth) throw new Error(TOO_DEEP);
  const inner = (item: Scalar): string => write(item, options, depth + 1);
  if (Array.isArray(value)) return `[${layOut(Array.from(value, inner), options, depth)}]`;
  const hash = value as PerlHash<Scalar>;
  const colon = `${options.space_before ? ' ' : ''}:${options.space_after ? ' ' : ''}`;
  const members = keysOf(hash, options).map((key) => JSON.stringify(key) + colon + inner(hash.get(key)));
  return `{${layOut(members, options, depth)}}`;
}

function layOut(items: string[], { indent, indent_length }: JsonOptions, depth: number): string {
  if (!indent || items.length === 0) return items.join(',');
  const newLine = (level: number): string => `\n${' '.repeat(level * indent_length)}`;
  return newLine(depth + 1) + items.join(`,${newLine(depth + 1)}`) + newLine(depth);
}

function keysOf(hash: PerlHash<Scalar>, { canonical, sort_by }: JsonOptions): string[] {
  if (typeof sort_by !== 'function') return canonical || sort_by ? sort(hash.keys()) : hash.keys();
  return sort(hash.keys(), (a, b) => {
    scalarNamed('JSON::PP::a').value = a;
    scalarNamed('JSON::PP::b').value = b;
    return toPerlNumber(call(sort_by));
  });
}

function writeObject(object: object, options: JsonOptions, depth: number): string {
  if (isa(object, BOOLEAN_CLASS)) return toPerlNumber(asAlias(object).value) === 1 ? 'true' : 'false';
  if (options.convert_blessed && can(object, 'TO_JSON')) {
    const converted = invoke(object, 'TO_JSON');
    if (converted !== object) return write(converted, options, depth);
    throw new Error(`${ref(object)}::TO_JSON method returned same object as was passed instead of a new one`);
  }
  if (options.allow_blessed) return 'null';
  throw new Error(
    `encountered object '${toPerlString(object)}', but neither allow_blessed, convert_blessed nor allow_tags ` +
      'settings are enabled (or TO_JSON/FREEZE method missing)',
  );
}

/** `\1` and `\0` are the booleans. */
function writeOtherReference(reference: object, options: JsonOptions): string {
  const held = isScalarReference(reference) ? toPerlString(reference.value) : undefined;
  if (held === '1' || held === '0') return held === '1' ? 'true' : 'false';
  if (options.allow_unknown) return 'null';
  if (held !== undefined) throw new Error('cannot encode reference to scalar');
  throw new Error(`encountered ${toPerlString(reference)}, but JSON can only represent references to arrays or hashes`);
}
