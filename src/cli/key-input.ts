// The keys that `keys`, `show` and `which-perl` are given, and the hash that they make.
import { isatty } from 'node:tty';

import { type Command, Option } from 'commander';

import type { Pair } from '../hash/keys';
import { PerlHash } from '../hash/perl-hash';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { splitLines } from './decode-text';
import { printNote } from './output';
import { encodingFlag, inputName, readText, STANDARD_INPUT } from './read-text';

export interface KeyFlags {
  readonly assign?: boolean;
  readonly file?: string[];
  readonly encoding?: string;
}

export interface KeyList {
  readonly keys: readonly string[];
  /** `%h = (...)`, which from 5.36 presizes the hash, and not one store after another. */
  readonly assign: boolean;
}

export function addKeyInput(command: Command): Command {
  return command
    .argument('[key...]', 'the keys, in the order of storing (default: the lines of standard input)')
    .addOption(assignFlag())
    .option('--file <file>', 'also store each line of this file; - is standard input', collect)
    .addOption(encodingFlag());
}

export function assignFlag(): Option {
  return new Option('--assign', 'store the keys as one list, as %h = (...) does, and not one by one');
}

/** The parser of an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The arguments, then the lines of each file. */
export async function readKeys(args: readonly string[], flags: KeyFlags, mostKeys: number): Promise<KeyList> {
  if (args.some((key) => key.includes('\ufffd'))) {
    printNote(
      'note: a key has U+FFFD, which may stand for bytes that are not UTF-8. Use --file and --encoding for those',
    );
  }
  let keys = args;
  for (const file of flags.file ?? defaultFiles(args)) {
    const lines = splitLines(await readText(file, flags), mostKeys + 2);
    if (keys.length + lines.length > mostKeys) {
      throw new RangeError(`Too many keys in ${inputName(file)}: the limit is ${mostKeys.toLocaleString('en')}`);
    }
    noteUnseenText(lines, file);
    keys = keys.concat(lines);
  }
  return { keys, assign: flags.assign ?? false };
}

/** These count as they do for `chomp` in perl. An editor often leaves them unasked, and one can change the order. */
function noteUnseenText(lines: readonly string[], file: string): void {
  const index = lines.findIndex((line) => line === '' || line.endsWith(' ') || line.endsWith('\t'));
  if (index === -1) return;
  const finding =
    lines[index] === '' ? 'is empty, and counts as the key ""' : 'ends in white space, which is part of its key';
  printNote(`note: line ${index + 1} of ${inputName(file)} ${finding}`);
}

function defaultFiles(args: readonly string[]): string[] {
  if (args.length > 0) return [];
  if (isatty(0)) throw new Error('No keys given. Pass them as arguments, with --file, or on standard input');
  return [STANDARD_INPUT];
}

export function storeKeys({ keys, assign }: KeyList, runtime: PerlRuntime): PerlHash<1> {
  const hash = new PerlHash<1>(undefined, { runtime });
  if (assign) return hash.assign(pairsOf(keys));
  for (const key of keys) hash.set(key, 1);
  return hash;
}

function* pairsOf(keys: readonly string[]): Generator<Pair<1>> {
  for (const key of keys) yield [key, 1];
}
