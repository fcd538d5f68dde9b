// JSON::PP, as of version 4.07, and JSON, which is the same but for `to_json` and `from_json`.
import { bless } from '../../builtins/bless';
import { toIndex } from '../../builtins/operators/integers';
import { inherit } from '../../builtins/program/globs';
import { asAlias, asHash } from '../../builtins/program/dereference';
import { notPorted } from '../../builtins/program/errors';
import { can, invoke, isa } from '../../builtins/program/methods';
import { overload } from '../../builtins/program/overload';
import { defineSubs, scalarNamed } from '../../builtins/program/packages';
import type { Sub } from '../../builtins/program/subs';
import { PerlHash } from '../../hash/perl-hash';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { BOOLEAN_CLASS, DEFAULT_OPTIONS, FALSE, FLAGS, type JsonOptions, TRUE } from './json/options';
import { readJson } from './json/read';
import { writeJson } from './json/write';

const IN_UTF8: JsonOptions = { ...DEFAULT_OPTIONS, utf8: true };

export function encode_json(data: Scalar): string {
  return writeJson(data, IN_UTF8);
}

export function decode_json(bytes: Scalar): Scalar {
  return readJson(bytes, IN_UTF8);
}

/** @param options A hash of the names of methods, and their arguments. */
export function to_json(data: Scalar, options?: Scalar): string {
  return writeJson(data, optionsFrom(options));
}

export function from_json(text: Scalar, options?: Scalar): Scalar {
  return readJson(text, optionsFrom(options));
}

function optionsFrom(methods: Scalar): JsonOptions {
  if (!isDefined(methods)) return DEFAULT_OPTIONS;
  const coder = invoke('JSON', 'new');
  for (const [name, value] of asHash(methods).entries()) {
    if (!can(coder, name)) notPorted(`the option ${name} of JSON`);
    invoke(coder, name, [value]);
  }
  return optionsOf(coder);
}

/** `JSON::PP::true` */
export const jsonTrue = (): Scalar => TRUE;
/** `JSON::PP::false` */
export const jsonFalse = (): Scalar => FALSE;
/** `JSON::PP::null` */
export const jsonNull = (): Scalar => undefined;

export function is_bool(value: Scalar): boolean {
  return isReference(value) && isa(value, BOOLEAN_CLASS);
}

const settings = new WeakMap<object, JsonOptions>();

function optionsOf(coder: Scalar): JsonOptions {
  const hash = asHash(coder);
  if (!settings.has(hash)) settings.set(hash, { ...DEFAULT_OPTIONS });
  return settings.get(hash)!;
}

/** A method that changes the object and returns it. */
function setter(change: (value: Scalar) => Partial<JsonOptions>): Sub {
  return ([coder, value]) => (Object.assign(optionsOf(coder), change(value)), coder);
}

const isOn = (value: Scalar): boolean => isTrue(value ?? true);

for (const flag of FLAGS) {
  defineSubs('JSON::PP', {
    [flag]: setter((value) => ({ [flag]: isOn(value) })),
    [`get_${flag}`]: ([coder]) => optionsOf(coder)[flag] ?? false,
  });
}

defineSubs('JSON::PP', {
  new: ([className]) => bless(new PerlHash(), toPerlString(className)),
  encode: ([coder, data]) => writeJson(data, optionsOf(coder)),
  decode: ([coder, text]) => readJson(text, optionsOf(coder)),
  pretty: setter((value) => ({ indent: isOn(value), space_before: isOn(value), space_after: isOn(value) })),
  max_depth: setter((value) => ({ max_depth: toIndex(value ?? 2 ** 31) })),
  indent_length: setter((value) =>
    toIndex(value) >= 0 && toIndex(value) <= 15 ? { indent_length: toIndex(value) } : {},
  ),
  sort_by: setter((value) => ({ sort_by: value ?? 1 })),
  true: jsonTrue,
  false: jsonFalse,
  null: jsonNull,
});
inherit('JSON', ['JSON::PP']);

const heldNumber: Sub = ([boolean]) => asAlias(boolean).value;
overload(BOOLEAN_CLASS, { '0+': heldNumber });

for (const packageName of ['JSON', 'JSON::PP']) {
  scalarNamed('true', packageName).value = TRUE;
  scalarNamed('false', packageName).value = FALSE;
}
