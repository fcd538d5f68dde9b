// Getopt::Std, as of version 1.13.
import { call, isSubDefined } from '../../builtins/program/calls';
import { asHash } from '../../builtins/program/dereference';
import { warn } from '../../builtins/program/errors';
import { scalarNamed } from '../../builtins/program/packages';
import { exit } from '../../io/ending';
import { asHandle } from '../../io/handles/naming';
import { STDERR, STDOUT } from '../../io/handles/standard';
import { argv } from '../../io/process';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';
import { describeVersions } from './getopt/versions';

const VERSION = '1.13';

/** Takes the next switch off `argv()`: its letter, and what follows that in its word. */
function nextSwitch(): [letter: string, rest: string] | undefined {
  const word = toPerlString(argv()[0]);
  if (word.length < 2 || !word.startsWith('-')) return undefined;
  argv().shift();
  return word === '--' ? undefined : [word[1], word.slice(2)];
}

function putBack(rest: string): void {
  if (rest !== '') argv().unshift(`-${rest}`);
}

function store(results: Scalar, letter: string, value: Scalar): void {
  if (isReference(results)) asHash(results).set(letter, value);
  else scalarNamed(`main::opt_${letter}`).value = value;
}

/** Takes any switch. Those in `withValues` have a value. They go to the hash `results`, or to `$main::opt_X`. */
export function getopt(withValues?: Scalar, results?: Scalar): void {
  for (let found; (found = nextSwitch());) {
    const [letter, rest] = found;
    const hasValue = toPerlString(withValues).includes(letter);
    store(results, letter, hasValue ? rest || argv().shift() : 1);
    if (!hasValue) putBack(rest);
  }
}

/** Takes the switches in `letters`, where `:` follows one that has a value. Returns whether all were known and whole. */
export function getopts(letters: Scalar, results?: Scalar): boolean {
  const known = toPerlString(letters);
  let isGood = true;
  for (let found; (found = nextSwitch());) {
    const [letter, rest] = found;
    const position = known.indexOf(letter);
    if (position < 0 && letter === '-' && (rest === 'help' || rest === 'version')) {
      explain(known, rest === 'help');
    } else if (position < 0) {
      warn(`Unknown option: ${letter}\n`);
      isGood = false;
      putBack(rest);
    } else if (known.replace(/(?<=.) +/gs, '')[position + 1] === ':') {
      isGood &&= rest !== '' || argv().length > 0;
      store(results, letter, rest || argv().shift());
    } else {
      store(results, letter, 1);
      putBack(rest);
    }
  }
  return isGood;
}

/** Answers `--version` or `--help`. */
function explain(letters: string, wantsHelp: boolean): void {
  const isStandard = (): boolean => isTrue(scalarNamed('Getopt::Std::STANDARD_HELP_VERSION').value);
  const output = asHandle(scalarNamed('Getopt::Std::OUTPUT_HELP_VERSION').value ?? (isStandard() ? STDOUT : STDERR));
  const show = (ownSub: string, standardText: string): unknown =>
    isSubDefined(ownSub) ? call(ownSub, [output, 'Getopt::Std', VERSION, letters], 'void') : output.print(standardText);

  const { program, version = '[unknown]', perl } = describeVersions();
  show(
    'main::VERSION_MESSAGE',
    `${program} version ${version} calling Getopt::Std::getopts (version ${VERSION}${isStandard() ? '' : ' [paranoid]'}),\n` +
      `running under Perl version ${perl}.\n`,
  );
  if (wantsHelp) show('main::HELP_MESSAGE', helpText(program.replace(/.*[/\\]/s, ''), letters));
  if (isStandard()) exit(0);
  output.print(
    '  [Now continuing due to backward compatibility and excessive paranoia.\n' +
      "   See 'perldoc Getopt::Std' about $Getopt::Std::STANDARD_HELP_VERSION.]\n",
  );
}

function helpText(script: string, letters: string): string {
  const row = (title: string, found: string[] | null): string => (found ? `\n\t${title}: -${found.join(' -')}` : '');
  const withValues = row('With arguments', letters.match(/\S(?=\s*:)/g));
  const flags = row('Boolean (without arguments)', letters.match(/[^\s:](?!\s*:)/g));
  return (
    `\nUsage: ${script} [-OPTIONS [-MORE_OPTIONS]] [--] [PROGRAM_ARG1 ...]\n\n` +
    `The following single-character options are accepted:${withValues}${flags}\n\n` +
    'Options may be merged together.  -- stops processing of options.\n' +
    (withValues && 'Space is not required between options and their arguments.\n')
  );
}
