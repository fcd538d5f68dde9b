// Getopt::Long, as of version 2.52.
import { bless } from '../../builtins/bless';
import { asArray, asHash } from '../../builtins/program/dereference';
import { die, warn } from '../../builtins/program/errors';
import { overload } from '../../builtins/program/overload';
import { defineSubs, scalarNamed } from '../../builtins/program/packages';
import type { Sub } from '../../builtins/program/subs';
import { join } from '../../builtins/text';
import { PerlHash } from '../../hash/perl-hash';
import { argv } from '../../io/process';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { getOptions } from './getopt/get-options';
import {
  currentSettings,
  INITIAL_SETTINGS,
  PERMUTE,
  REQUIRE_ORDER,
  type Settings,
  storeSettings,
  withWords,
} from './getopt/settings';
import { shellwords } from './text-parse-words';

/** Takes the options off `argv()`. An option that has no destination goes to `$main::opt_NAME`. */
export function GetOptions(description: readonly Scalar[] = []): boolean {
  return getOptions(argv(), description, currentSettings());
}

export function GetOptionsFromArray(words: Scalar, description: readonly Scalar[] = []): boolean {
  if (!Array.isArray(words)) die('GetOptionsFromArray: 1st parameter is not an array reference\n');
  return getOptions(words as Scalar[], description, currentSettings());
}

/** Whether all went well, and the words that are left. In scalar context, such words are an error. */
export const GetOptionsFromString = Object.assign(
  (text: Scalar, description: readonly Scalar[] = []): Scalar[] => {
    const words = shellwords([text]);
    return [GetOptionsFromArray(words, description), words];
  },
  {
    scalar(text: Scalar, description: readonly Scalar[] = []): Scalar {
      const words = shellwords([text]);
      const isGood = GetOptionsFromArray(words, description);
      if (words.length === 0) return isGood;
      warn(`GetOptionsFromString: Excess data "${join(' ', words)}" in string "${toPerlString(text)}"\n`);
      return 0;
    },
  },
);

/** The settings that a parser, or a result of `Configure`, stands for. */
const settingsOf = new WeakMap<object, Settings>();

/** Returns what stands for the earlier settings. As a first argument, that brings them back. */
export function Configure(words: readonly Scalar[] = []): Scalar {
  const earlier: Scalar[] = [];
  settingsOf.set(earlier, currentSettings());
  const saved = Array.isArray(words[0]) ? settingsOf.get(words[0]) : undefined;
  storeSettings(saved ? withWords(saved, words.slice(1)) : withWords(currentSettings(), words));
  return earlier;
}

storeSettings(INITIAL_SETTINGS);
scalarNamed('Getopt::Long::REQUIRE_ORDER').value = REQUIRE_ORDER;
scalarNamed('Getopt::Long::PERMUTE').value = PERMUTE;

function configured(parser: PerlHash<Scalar>, words: Scalar[]): Scalar {
  settingsOf.set(parser, withWords(settingsOf.get(parser) ?? INITIAL_SETTINGS, words));
  return parser;
}

defineSubs('Getopt::Long::Parser', {
  new([className, attribute = 'config', words = []]) {
    if (attribute !== 'config') die(`Getopt::Long::Parser: unhandled attributes: ${toPerlString(attribute)}\n`);
    return configured(bless(new PerlHash<Scalar>(), toPerlString(className)), asArray(words));
  },
  configure: ([parser, ...words]) => configured(asHash(parser), words),
  getoptions: ([parser, ...description]) => getOptions(argv(), description, settingsOf.get(asHash(parser))!),
  getoptionsfromarray: ([parser, words, ...description]) =>
    getOptions(asArray(words), description, settingsOf.get(asHash(parser))!),
});

const name: Sub = ([about]) => asHash(about).get('name');
defineSubs('Getopt::Long::CallBack', { name, given: ([about]) => asHash(about).get('given') });
overload('Getopt::Long::CallBack', { '""': name });
