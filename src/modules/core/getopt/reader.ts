// Takes Getopt::Long's options off the front of a list of words, one at a time.
import { oct } from '../../../builtins/operators/numbers';
import { warn } from '../../../builtins/program/errors';
import { lc } from '../../../builtins/text';
import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import type { Settings } from './settings';
import type { Option } from './specification';

export interface Found {
  readonly option: Option;
  /** The spelling by which it was found. */
  readonly given: string;
  readonly value: Scalar;
  /** For an option that collects `key=value` pairs. */
  readonly key?: string;
  /** Whether the value is to be added to the destination. */
  readonly isIncrement?: boolean;
}

/** `other` is a word that is no option or is passed through. After `refused`, the user has been told why. */
export type Reading = Found | 'other' | 'refused';

/** A word that starts like an option, taken apart. */
interface Word {
  readonly starter: string;
  name: string;
  /** What follows `=`. */
  attached?: string;
  /** What follows the first letter of a bundle. */
  rest?: string;
}

const NUMBERS: Partial<Record<Option['kind'], { pattern: string; expected: string }>> = {
  i: { pattern: '[-+]?_*\\d[\\d_]*', expected: 'number' },
  o: { pattern: '[-+]?_*[1-9][\\d_]*|0x_*[\\da-f][\\da-f_]*|0b_*[01][01_]*|0[0-7_]*', expected: 'extended number' },
  // The original takes any character for the point.
  f: { pattern: '[-+]?(?=[\\d.])[\\d_]*(?:.[\\d_]+)?(?:e[-+]?[\\d_]+)?', expected: 'real number' },
};

function isNumber({ kind }: Option, text: string): boolean {
  return new RegExp(`^(?:${NUMBERS[kind]!.pattern})\n?$`, 'i').test(text);
}

function toInteger({ kind }: Option, text: string): Scalar {
  if (kind === 'o' && text.startsWith('0')) return oct(text);
  const number = toPerlNumber(text);
  return Number.isSafeInteger(number) || !/^[-+]?\d{1,19}$/.test(text) ? number : BigInt(text);
}

export class OptionReader {
  errorCount = 0;

  constructor(
    private readonly words: Scalar[],
    private readonly options: ReadonlyMap<string, Option>,
    private readonly settings: Settings,
  ) {}

  complain(message: Scalar): 'refused' {
    warn(message);
    this.errorCount++;
    return 'refused';
  }

  /** Reads a word that has just been taken off the list. Its value may take the next, and a bundle's rest goes back. */
  read(text: string): Reading {
    const { genprefix, bundling, passthrough } = this.settings;
    const starter = new RegExp(`^${genprefix}`).exec(text)?.[0];
    if (starter === undefined || (text === '-' && !this.options.has(''))) return 'other';
    const word = this.splitAtEquals(starter, text.slice(starter.length));
    const spelling = this.spellingOf(word);
    if (Array.isArray(spelling)) return this.refuse(`Option ${word.name} is ambiguous (${spelling.join(', ')})\n`);

    const option = this.options.get(spelling);
    if (option !== undefined) {
      word.name = spelling;
      return option.mostValues === 0 ? this.readFlag(option, word) : this.readValue(option, word);
    }
    if (bundling === 1 && starter.length === 1 && !passthrough) {
      word.name = word.name.slice(0, 1);
      this.putBackRest(word);
    }
    return this.refuse(word.name === '' ? `Missing option after ${starter}\n` : `Unknown option: ${word.name}\n`);
  }

  /** A further value of an option such as `point=i{2,3}`, of which `count` have been read. */
  readAnother({ option }: Found, count: number): Found | undefined {
    if (count >= option.mostValues) return undefined;
    const isNeeded = count < option.fewestValues;
    const text = toPerlString(this.words[0]);
    const pair = option.collects === '%' ? /([^=]+)=(.*)/.exec(text) : undefined;
    const written = pair?.[2] ?? text;
    const fits = option.kind === 's' ? isNeeded || !this.looksLikeOption(written) : isNumber(option, written);
    if (this.words.length > 0 && pair !== null && fits) {
      this.words.shift();
      const isInteger = option.kind === 'i' || option.kind === 'o';
      const value = isInteger ? toInteger(option, written.replaceAll('_', '')) : written;
      return { option, given: option.name, key: pair?.[1], value };
    }
    const complaint = this.words.length > 0 ? `Value "${text}" invalid` : 'Insufficient arguments';
    if (isNeeded) this.complain(`${complaint} for option ${option.name}\n`);
    return undefined;
  }

  private refuse(message: string): Reading {
    return this.settings.passthrough ? 'other' : this.complain(message);
  }

  private looksLikeOption(text: string): boolean {
    return text === '--' || (text !== '-' && new RegExp(`^${this.settings.genprefix}.`).test(text));
  }

  private putBackRest({ starter, rest }: Word): void {
    if (rest !== undefined) this.words.unshift(starter + rest);
  }

  private splitAtEquals(starter: string, text: string): Word {
    const { longprefix, getopt_compat, bundling } = this.settings;
    const mayHaveValue = new RegExp(`^${longprefix}$`).test(starter) || (getopt_compat && bundling !== 1);
    const equals = mayHaveValue ? text.indexOf('=', 1) : -1;
    return equals < 0
      ? { starter, name: text }
      : { starter, name: text.slice(0, equals), attached: text.slice(equals + 1) };
  }

  /** The spelling to look up, or all those that an ambiguous abbreviation fits. */
  private spellingOf(word: Word): string | string[] {
    const { bundling, bundling_values, ignorecase, autoabbrev } = this.settings;
    const whole = ignorecase ? lc(word.name) : word.name;
    if (word.starter === '-' && (bundling || bundling_values)) {
      if (bundling === 2 && whole.length > 1 && this.options.has(whole)) return whole;
      word[bundling_values ? 'attached' : 'rest'] = word.name.slice(1) || undefined;
      return (ignorecase > 1 ? whole : word.name).slice(0, 1);
    }
    if (!autoabbrev || whole === '') return whole;
    word.name = whole;
    return this.options.has(whole) ? whole : this.expand(whole);
  }

  private expand(abbreviation: string): string | string[] {
    const { ignorecase, bundling, auto_version, auto_help } = this.settings;
    const spellings = [...this.options.keys()].filter((spelling) => spelling.startsWith(abbreviation)).sort();
    if (spellings.length <= 1) return spellings[0] ?? abbreviation;
    const options = spellings.map((spelling) => this.options.get(spelling)!);
    const names = new Set(options.map(({ kind, name }) => (kind === 'negated' ? `no${name}` : name)));
    // The script's own option goes before one that the module has added.
    if (names.size === 2 && auto_version) names.delete('version');
    if (names.size === 2 && auto_help) names.delete('help');
    const [name] = names;
    if (names.size > 1) return spellings;
    return ignorecase > Number(bundling > 0 && name.length === 1) ? lc(name) : name;
  }

  private readFlag(option: Option, word: Word): Reading {
    if (word.attached !== undefined && this.settings.passthrough) return 'other';
    this.putBackRest(word);
    if (word.attached !== undefined) return this.complain(`Option ${word.name} does not take an argument\n`);
    if (option.kind === 'negated') return { option, given: word.name.replace(/^no-?/i, ''), value: 0 };
    return { option, given: word.name, value: 1, isIncrement: option.kind === 'counter' };
  }

  private readValue(option: Option, word: Word): Reading {
    const { name: given, attached, rest } = word;
    const isNeeded = option.fewestValues > 0;
    const isAbsent = attached === undefined && rest === undefined && this.words.length === 0;
    if (this.settings.gnu_compat && attached === '') return { option, given, value: option.kind === 's' ? '' : 0 };
    if (isAbsent || attached === '') {
      const isRefused = isNeeded || (option.collects === '%' && !this.settings.gnu_compat);
      return isRefused ? this.refuse(`Option ${given} requires an argument\n`) : withoutValue(option, given);
    }

    let text = rest ?? attached ?? toPerlString(this.words.shift());
    let key: string | undefined;
    if (option.collects === '%') {
      const pair = /^([^=]*)=(.*)$/s.exec(text);
      if (pair === null && isNeeded) {
        this.putBackRest(word);
        return this.complain(`Option ${given}, key "${text}", requires a value\n`);
      }
      [key, text] = pair ? [pair[1], pair[2]] : [text, option.fallback ?? (option.kind === 's' ? '' : '1')];
    }
    if (option.kind !== 's') return this.readNumber({ option, given, key, value: text }, word);
    const isCertain = isNeeded || key !== undefined || (rest ?? attached) !== undefined;
    if (isCertain || !this.looksLikeOption(text)) return { option, given, key, value: text };
    this.words.unshift(text);
    return withoutValue(option, given);
  }

  private readNumber(found: Found & { value: string }, word: Word): Reading {
    const { option, given, value: text } = found;
    const { pattern, expected } = NUMBERS[option.kind]!;
    const convert = (digits: string): Scalar => (option.kind === 'f' ? digits : toInteger(option, digits));

    // In a bundle such as `-w80v`, more letters may follow the number.
    const keyPattern = option.collects === '%' ? '([^=]+)=' : '()';
    const inBundle = word.rest && new RegExp(`^${keyPattern}(${pattern})(.*)$`, 'is').exec(word.rest);
    if (inBundle) {
      this.putBackRest({ ...word, rest: inBundle[3] || undefined });
      return { ...found, key: inBundle[1], value: convert(inBundle[2]) };
    }
    if (isNumber(option, text)) return { ...found, value: convert(text.replaceAll('_', '')) };

    const isOptional = word.attached === undefined && option.fewestValues === 0;
    if (word.rest !== undefined) this.putBackRest(word);
    else if (word.attached === undefined && (isOptional || this.settings.passthrough)) this.words.unshift(text);
    if (isOptional) return { ...withoutValue(option, given), key: found.key };
    return this.refuse(`Value "${text}" invalid for option ${given} (${expected} expected)\n`);
  }
}

function withoutValue(option: Option, given: string): Found {
  if (option.fallback === '+') return { option, given, value: 1, isIncrement: true };
  return { option, given, value: option.fallback ?? (option.kind === 's' ? '' : 0) };
}
