// Getopt::Long's main loop: it ties each option to its destination, and stores what the reader finds.
import { bless, ref } from '../../../builtins/bless';
import { unshift } from '../../../builtins/operators/arrays';
import { quotemeta } from '../../../builtins/operators/strings';
import { call } from '../../../builtins/program/calls';
import { asAlias, asArray, asHash, isScalarReference } from '../../../builtins/program/dereference';
import { die, errorValue, notPorted } from '../../../builtins/program/errors';
import { arrayNamed, hashNamed, scalarNamed } from '../../../builtins/program/packages';
import { PerlHash } from '../../../hash/perl-hash';
import { alias } from '../../../idioms/aliases';
import { exit } from '../../../io/ending';
import { STDOUT } from '../../../io/handles/standard';
import { toPerlNumber } from '../../../scalar/numify';
import { isReference } from '../../../scalar/references';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { isDefined } from '../../../scalar/truth';
import { type Found, OptionReader } from './reader';
import { PERMUTE, type Settings } from './settings';
import { declare, type Option } from './specification';
import { describeVersions } from './versions';

/** The name under which a sub takes the words that are no options. */
const OTHER_WORDS = '<>';

export function getOptions(words: Scalar[], description: readonly Scalar[], settings: Settings): boolean {
  return new OptionsRun(description, settings).run(words);
}

class OptionsRun {
  private readonly options = new Map<string, Option>();
  private readonly destinations = new Map<string, Scalar>();
  /** A leading hash takes the options that have no destination. */
  private readonly results: PerlHash<Scalar> | undefined;
  private isFinished = false;

  constructor(
    description: readonly Scalar[],
    private settings: Settings,
  ) {
    const items = [...description];
    if (items[0] instanceof PerlHash) this.results = asHash(items.shift());
    if (
      typeof items[0] === 'string' &&
      /^\W+$/.test(items[0]) &&
      !(items[0] === OTHER_WORDS && isReference(items[1]))
    ) {
      this.settings = { ...settings, genprefix: `([${quotemeta(items.shift())}])` };
    }
    let complaints = '';
    while (items.length > 0) {
      const specification = items.shift();
      if (isDefined(specification)) {
        complaints += this.add(toPerlString(specification), isReference(items[0]) ? items.shift() : undefined);
      } else complaints += 'Undefined argument in option spec\n';
    }
    if (complaints !== '') die(complaints);

    if (settings.auto_version && !this.options.has('version')) this.add('version', showVersion);
    if (settings.auto_help && !this.options.has('help') && !this.options.has('?')) {
      this.add('help|?', () => notPorted("the --help of Getopt::Long's auto_help. Call pod2usage in its place"));
    }
  }

  /** Returns what is wrong with the specification or its destination, if anything. */
  private add(written: string, given: Scalar): string {
    const specification = written.replace(new RegExp(`^${this.settings.genprefix}+`), '');
    const option = specification === OTHER_WORDS ? undefined : declare(this.options, specification, this.settings);
    if (typeof option === 'string') return option;
    const name = option?.name ?? OTHER_WORDS;
    const destination = given ?? (this.results ? this.results.get(name) : option && variableFor(option));
    if (isReference(destination)) this.destinations.set(name, destination);

    const kind = ref(destination);
    if (option === undefined) return kind === 'CODE' ? '' : 'Option spec <> requires a reference to a subroutine\n';
    if (kind === 'ARRAY' || kind === 'HASH') option.collects = kind === 'ARRAY' ? '@' : '%';
    const isValid = /^(?:|SCALAR|REF|ARRAY|HASH|CODE)$/.test(kind);
    const countsIntoMany = kind !== '' && option.fallback === '+' && option.collects !== '';
    return isValid && !countsIntoMany ? '' : `Invalid option linkage for "${specification}"\n`;
  }

  run(words: Scalar[]): boolean {
    const { order, passthrough } = this.settings;
    const reader = new OptionReader(words, this.options, this.settings);
    const kept: Scalar[] = [];
    while (words.length > 0 && !this.isFinished) {
      const word = words.shift();
      if (word === '--') {
        if (passthrough) kept.push(word);
        break;
      }
      const reading = reader.read(toPerlString(word));
      if (reading === 'refused') continue;
      if (reading !== 'other') {
        let found: Found | undefined = reading;
        for (let count = 1; found; found = reader.readAnother(found, count++)) this.store(found, reader);
      } else if (order === PERMUTE && this.destinations.has(OTHER_WORDS)) {
        this.callBack(this.destinations.get(OTHER_WORDS), [word], reader);
      } else {
        kept.push(word);
        if (order !== PERMUTE) break;
      }
    }
    unshift(words, kept);
    return reader.errorCount === 0;
  }

  private store({ option, given, key, value, isIncrement }: Found, reader: OptionReader): void {
    const { name, collects } = option;
    let destination = this.destinations.get(name);
    if (typeof destination === 'function') {
      const about = bless(new PerlHash<Scalar>().set('name', name).set('given', given), 'Getopt::Long::CallBack');
      return this.callBack(destination, collects === '%' ? [about, key, value] : [about, value], reader);
    }

    const empty = (): Scalar => (collects === '@' ? [] : new PerlHash());
    if (destination === undefined) {
      const element = alias(this.results!, name);
      destination = collects === '' ? element : (element.value ??= empty());
    } else if (collects !== '' && isScalarReference(destination)) {
      this.destinations.set(name, (destination = destination.value = empty()));
    }

    if (collects === '@') asArray(destination).push(value);
    else if (collects === '%') asHash(destination).set(key ?? '', value);
    else asAlias(destination).value = isIncrement ? toPerlNumber(asAlias(destination).value) + 1 : value;
  }

  /** A sub that dies has refused its option, unless the message starts with `!`. */
  private callBack(sub: Scalar, args: Scalar[], reader: OptionReader): void {
    try {
      call(sub, args, 'void');
    } catch (error) {
      const message = errorValue(error);
      if (/^!FINISH\b/.test(toPerlString(message))) this.isFinished = true;
      else if (!toPerlString(message).startsWith('!')) reader.complain(message);
    }
  }
}

function variableFor({ name, collects }: Option): Scalar {
  return { '': scalarNamed, '@': arrayNamed, '%': hashNamed }[collects](`opt_${name.replace(/\W/g, '_')}`);
}

function showVersion(): never {
  const { program, version, perl } = describeVersions();
  STDOUT.print(program, version === undefined ? '' : ` version ${version}`, '\n');
  STDOUT.print(`(Getopt::Long::GetOptions version 2.52; Perl version ${perl})\n`);
  return exit(0);
}
