// Term::ANSIColor
import { asArray } from '../../builtins/program/dereference';
import { scalarNamed } from '../../builtins/program/packages';
import { join, lc } from '../../builtins/text';
import { env } from '../../io/process';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';

type List = readonly Scalar[];

const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const FIRST_CODES = { '': 30, on_: 40, bright_: 90, on_bright_: 100 };
const STYLES = { clear: 0, reset: 0, bold: 1, dark: 2, faint: 2, italic: 3, underline: 4, underscore: 4, blink: 5 };

const CODES = new Map<string, number>([
  ...Object.entries({ ...STYLES, reverse: 7, concealed: 8 }),
  ...Object.entries(FIRST_CODES).flatMap(([prefix, first]) =>
    COLORS.map((name, i) => [prefix + name, first + i] as const),
  ),
]);

const ALL_OFF = '\x1b[0m';

const setting = (name: string): Scalar => scalarNamed(name, 'Term::ANSIColor').value;

function isDisabled(): boolean {
  return isTrue(env().get('ANSI_COLORS_DISABLED')) || isDefined(env().get('NO_COLOR'));
}

/** What follows 38 or 48 for a colour such as `ansi9`, `grey3`, `rgb025` or `r0g128b255`. */
function extendedColor(name: string): string | undefined {
  const [, kind, digits] = /^(ansi|grey)(0|[1-9]\d*)$/.exec(name) ?? /^(rgb)([0-5]{3})$/.exec(name) ?? [];
  const entry = kind === 'rgb' ? 16 + parseInt(digits, 6) : Number(digits) + (kind === 'grey' ? 232 : 0);
  if (entry <= 255) return `5;${entry}`;
  const levels = /^r(\d+)g(\d+)b(\d+)$/.exec(name)?.slice(1).map(Number);
  return levels?.every((level) => level <= 255) ? `2;${levels.join(';')}` : undefined;
}

function codeOf(name: string): number | string | undefined {
  const extended = extendedColor(name.replace(/^on_/, ''));
  return extended === undefined ? CODES.get(name) : `${name.startsWith('on_') ? 48 : 38};${extended}`;
}

function namesIn(attributes: List): string[] {
  return lc(join(' ', attributes)).match(/\S+/g) ?? [];
}

/** The escape sequence for attributes such as `'bold blue'`. */
export function color(attributes: List = []): string | undefined {
  if (isDisabled()) return '';
  const codes = namesIn(attributes).map((name) => {
    const code = codeOf(name);
    if (code === undefined) throw new Error(`Invalid attribute name ${name}`);
    return code;
  });
  return codes.length === 0 ? undefined : `\x1b[${codes.join(';')}m`;
}

/** `colored $text, @attributes` or `colored \@attributes, @texts` */
export function colored([first, ...rest]: List = []): string {
  const [text, attributes] = Array.isArray(first) ? [join('', rest), asArray(first)] : [toPerlString(first), rest];
  if (isDisabled()) return text;
  const start = color(attributes) ?? '';
  if (!isDefined(setting('EACHLINE'))) return start + text + ALL_OFF;
  const lineEnd = toPerlString(setting('EACHLINE'));
  return text
    .split(lineEnd)
    .map((line) => line && start + line + ALL_OFF)
    .join(lineEnd);
}

export const colorstrip = Object.assign(
  // eslint-disable-next-line no-control-regex
  (texts: List = []): string[] => texts.map((text) => toPerlString(text).replace(/\x1b\[[\d;]*m/g, '')),
  { scalar: (texts?: List): string => colorstrip(texts).join('') },
);

export function colorvalid(attributes: List = []): number | undefined {
  return namesIn(attributes).every((name) => codeOf(name) !== undefined) ? 1 : undefined;
}

/** Each puts its escape sequence before the texts, as in `print BOLD RED $text`. */
function constantsFor(names: string[]): ((texts?: List) => string)[] {
  return names.map((name) => (texts = []) => {
    const isReset = texts.length > 0 && isTrue(setting('AUTORESET')) && !isDisabled();
    return color([name])! + join('', texts) + (isReset ? ALL_OFF : '');
  });
}

export const [CLEAR, RESET, BOLD, DARK, FAINT, ITALIC, UNDERLINE, UNDERSCORE, BLINK, REVERSE, CONCEALED] = constantsFor(
  [...CODES.keys()],
);
export const [BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE] = constantsFor(COLORS);
export const [ON_BLACK, ON_RED, ON_GREEN, ON_YELLOW, ON_BLUE, ON_MAGENTA, ON_CYAN, ON_WHITE] = constantsFor(
  COLORS.map((name) => `on_${name}`),
);
export const [
  BRIGHT_BLACK,
  BRIGHT_RED,
  BRIGHT_GREEN,
  BRIGHT_YELLOW,
  BRIGHT_BLUE,
  BRIGHT_MAGENTA,
  BRIGHT_CYAN,
  BRIGHT_WHITE,
] = constantsFor(COLORS.map((name) => `bright_${name}`));
export const [
  ON_BRIGHT_BLACK,
  ON_BRIGHT_RED,
  ON_BRIGHT_GREEN,
  ON_BRIGHT_YELLOW,
  ON_BRIGHT_BLUE,
  ON_BRIGHT_MAGENTA,
  ON_BRIGHT_CYAN,
  ON_BRIGHT_WHITE,
] = constantsFor(COLORS.map((name) => `on_bright_${name}`));
