// Pod::Usage. The whole manual comes as with `-noperldoc`.
import { regex } from '../../builtins/patterns/regex';
import { die } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { isAscii, isWide } from '../../builtins/text';
import { PerlHash } from '../../hash/perl-hash';
import { decode_utf8, encode_utf8, isUtf8Bytes } from '../../io/encoding';
import { exit } from '../../io/ending';
import { FileHandle } from '../../io/handles/file-handle';
import { handleIn } from '../../io/handles/naming';
import { STDERR, STDOUT } from '../../io/handles/standard';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { Layout } from './pod/layout';
import { forPlainText, paragraphsOf } from './pod/paragraphs';

type Options = Partial<Record<string, Scalar>>;

/** Pod::Usage passes over an option that it does not know. These it knows, and this package lacks. */
const LACKING = ['alt', 'code', 'loose', 'margin', 'pathlist', 'quotes', 'sentence', 'utf8'];

const USAGE = '(?:SYNOPSIS|USAGE)\\s*';
const OPTIONS = '(?i)(?:OPTIONS|ARGUMENTS)(?:\\s*(?:AND|\\/)\\s*(?:OPTIONS|ARGUMENTS))?';
const CHOSEN_SECTIONS = 99;
const HEADING_LEVELS = [0, 1, 2];

let scriptPod = '';

/** Gives the POD of the script, which perl would read from the script's file. */
export function setPod(text: string): void {
  scriptPod = text;
}

function readOptions(args: readonly Scalar[]): Options {
  const [first] = args;
  if (args.length <= 1 && !(first instanceof PerlHash)) {
    return /^[-+]?\d+$/.test(toPerlString(first)) ? { exitval: first } : { message: first };
  }
  const pairs = first instanceof PerlHash ? (first as PerlHash<Scalar>).entries().flat() : args;
  const options: Options = {};
  for (let i = 0; i < pairs.length; i += 2) {
    const name = toPerlString(pairs[i]).toLowerCase().replace(/^-/, '');
    if (LACKING.includes(name)) throw new RangeError(`This pod2usage lacks the option -${name}`);
    options[name.replace(/^msg.*/, 'message').replace(/^exit.*/, 'exitval')] = pairs[i + 1];
  }
  return options;
}

/** A section is a pattern for each level of heading, with slashes between them. `!` in front turns one round. */
function selector(sections: readonly Scalar[]): (headings: readonly string[]) => boolean {
  const matches = (level = '', heading = ''): boolean => {
    const pattern = level === '!' ? '.+' : level.replace(/^!/, '') || '.*';
    return regex(pattern.replace(/^\^?/, '^').replace(/\$?$/, '$$')).test(heading) !== level.startsWith('!');
  };
  const specs = sections.map((section) => toPerlString(section).split(/(?<!\\)\//));
  return (headings) => specs.some((levels) => HEADING_LEVELS.every((index) => matches(levels[index], headings[index])));
}

function sectionsFor(verbosity: number, chosen: Scalar): Scalar[] {
  if (verbosity === 0) return [USAGE];
  if (verbosity === 1) return [USAGE, OPTIONS, `DESCRIPTION/${OPTIONS}`];
  if (verbosity !== CHOSEN_SECTIONS) return ['.*'];
  return Array.isArray(chosen) ? (chosen as Scalar[]) : [chosen];
}

function openFile(mode: string, path: Scalar): FileHandle {
  const handle = new FileHandle();
  return handle.open(mode, path) ? handle : die(`Can't open ${toPerlString(path)}: ${toPerlString(special.errno)}`);
}

function readPod(input: Scalar): string {
  if (!isDefined(input) || input === special.programName) return scriptPod;
  const given = handleIn(input);
  const handle = given ?? openFile('<:raw', input);
  const pod = handle.readRest() ?? '';
  if (!given) handle.close();
  return pod;
}

/** Lines are measured in characters, and go out in the encoding in which they came. */
function format(pod: string, layout: Layout, output: FileHandle): string {
  const isUtf8 = /^=encoding\s+utf-?8/im.test(pod) || (!isAscii(pod) && (isWide(pod) || isUtf8Bytes(pod)));
  const text = layout.format(forPlainText(paragraphsOf(isUtf8 && isUtf8Bytes(pod) ? decode_utf8(pod) : pod)));
  return isUtf8 && output.stream?.layers.encoding === 'bytes' ? encode_utf8(text) : text;
}

/** Prints the script's usage, and exits. It takes a message, an exit status, or options as pairs or in a hash. */
export function pod2usage(args: readonly Scalar[] = []): void {
  const options = readOptions(args);
  const status = options.exitval ?? (toPerlNumber(options.verbose) > 0 ? 1 : 2);
  const returns = toPerlString(status).toLowerCase() === 'noexit';
  const isAskedFor = returns || toPerlNumber(status) < 2;
  const verbosity = toPerlNumber(options.verbose ?? isAskedFor);
  const layout = new Layout({
    indent: toPerlNumber(options.indent ?? 4),
    width: toPerlNumber(options.width ?? 76),
    isBrief: verbosity < 2 || verbosity === CHOSEN_SECTIONS,
    shows: selector(sectionsFor(verbosity, options.sections)),
  });

  const pod = readPod(options.input);
  const given = isDefined(options.output) ? handleIn(options.output) : isAskedFor ? STDOUT : STDERR;
  const output = given ?? openFile('>:raw', options.output);
  if (isTrue(options.message)) output.printText(`${toPerlString(options.message)}\n`);
  output.printText(format(pod, layout, output));
  if (given) output.flush();
  else output.close();
  if (!returns) exit(status);
}
