// Getopt::Long's configuration. It is kept in package variables, because old scripts assign to those.
import { die } from '../../../builtins/program/errors';
import { scalarNamed } from '../../../builtins/program/packages';
import { quotemeta } from '../../../builtins/operators/strings';
import { variableNamed } from '../../../io/process';
import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';

export const REQUIRE_ORDER = 0;
export const PERMUTE = 1;

export interface Settings {
  autoabbrev: number;
  /** Whether `+` starts an option, and `-name=value` has a value. */
  getopt_compat: number;
  gnu_compat: number;
  /** 2 ignores the case of bundled letters too. */
  ignorecase: number;
  /** 2 lets a long name after one dash go before a bundle. */
  bundling: number;
  bundling_values: number;
  order: number;
  passthrough: number;
  auto_help: number;
  auto_version: number;
  /** Patterns: what starts an option, and what starts a long one. */
  genprefix: string;
  longprefix: string;
}

function compatibility(isOn: number): Partial<Settings> {
  return { getopt_compat: isOn, genprefix: isOn ? '(--|-|\\+)' : '(--|-)' };
}

function defaults(isPosix: boolean = variableNamed('POSIXLY_CORRECT') !== undefined): Partial<Settings> {
  const lax = Number(!isPosix);
  const common = { ignorecase: 1, bundling: 0, bundling_values: 0, passthrough: 0, gnu_compat: 0, longprefix: '(--)' };
  return { ...common, ...compatibility(lax), autoabbrev: lax, order: isPosix ? REQUIRE_ORDER : PERMUTE };
}

export const INITIAL_SETTINGS = { auto_help: 0, auto_version: 0, ...defaults() } as Settings;

export function currentSettings(): Settings {
  const entries = Object.entries(INITIAL_SETTINGS).map(([name, initial]) => {
    const { value } = scalarNamed(name, 'Getopt::Long');
    return [name, typeof initial === 'number' ? toPerlNumber(value) : toPerlString(value)];
  });
  return Object.fromEntries(entries) as Settings;
}

export function storeSettings(settings: Settings): void {
  for (const [name, value] of Object.entries(settings)) scalarNamed(name, 'Getopt::Long').value = value as Scalar;
}

/** What a word does, by a pattern for its spellings. `on` is 0 after `no_`. */
const WORDS: readonly [RegExp, (on: number, value: string) => Partial<Settings> | undefined][] = [
  [/^defaults?$/, (on) => (on ? defaults() : undefined)],
  [/^posix_defaults?$/, (on) => defaults(on === 1)],
  [/^auto_?abbrev$/, (on) => ({ autoabbrev: on })],
  [/^getopt_compat$/, compatibility],
  [
    /^gnu_getopt$/,
    (on) => (on ? { ...compatibility(0), gnu_compat: 1, bundling: 1, bundling_values: 0, order: PERMUTE } : {}),
  ],
  [/^gnu_compat$/, (on) => ({ gnu_compat: on, bundling: 0, bundling_values: 1 })],
  [/^(?:auto_?)?version$/, (on) => ({ auto_version: on })],
  [/^(?:auto_?)?help$/, (on) => ({ auto_help: on })],
  [/^ignore_?case$/, (on) => ({ ignorecase: on })],
  [/^ignore_?case_always$/, (on) => ({ ignorecase: 2 * on })],
  [/^bundling$/, (on) => (on ? { bundling: 1, bundling_values: 0 } : { bundling: 0 })],
  [/^bundling_override$/, (on) => (on ? { bundling: 2, bundling_values: 0 } : { bundling: 0 })],
  [/^bundling_values$/, (on) => (on ? { bundling: 0, bundling_values: 1 } : { bundling_values: 0 })],
  [/^require_order$/, (on) => ({ order: on ? REQUIRE_ORDER : PERMUTE })],
  [/^permute$/, (on) => ({ order: on ? PERMUTE : REQUIRE_ORDER })],
  [/^pass_?through$/, (on) => ({ passthrough: on })],
  [/^prefix=(.+)$/, (on, text) => (on ? { genprefix: `(${quotemeta(text)})` } : undefined)],
  [/^prefix_pattern=(.+)$/, (on, pattern) => (on ? { genprefix: `(${pattern})` } : undefined)],
  [/^long_prefix_pattern=(.+)$/, (on, pattern) => (on ? { longprefix: `(${pattern})` } : undefined)],
  [/^debug$/, (on) => (on ? die("perlhash's Getopt::Long has no option debug\n") : {})],
];

export function withWords(settings: Settings, words: readonly Scalar[]): Settings {
  const changed = { ...settings };
  for (const word of words.map(toPerlString)) {
    const [, no, name] = /^(no_?)?(.*)$/s.exec(word.toLowerCase())!;
    const [pattern, changeFor] = WORDS.find(([spellings]) => spellings.test(name)) ?? [];
    const change = changeFor?.(no ? 0 : 1, pattern!.exec(name)![1]);
    Object.assign(changed, change ?? die(`Getopt::Long: unknown or erroneous config parameter "${word}"\n`));
  }
  return changed;
}
