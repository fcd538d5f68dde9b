import type { PerlRuntime } from '../../runtime/perl-runtime';
import { perlLiteral } from '../../scalar/quote';
import { perlReplayLine } from '../../testing/seeds';
import { type KeyFlags, type KeyList, readKeys, storeKeys } from '../key-input';
import { printLines, printPieces } from '../output';
import { asPerlHolds, confirmation, LONGEST_COMMAND, printDrawing, TOO_LONG_TO_CONFIRM } from './confirm-in-perl';
import { drawingOf, heading } from './draw-hash';

const MOST_KEYS = 1_000_000;

export async function showKeys(args: readonly string[], flags: KeyFlags, runtime: PerlRuntime): Promise<void> {
  const list = await readKeys(args, flags, MOST_KEYS);
  const hash = storeKeys(list, runtime);
  const order = hash.keys();
  printLines([heading(runtime), '']);
  await printPieces(drawingOf(hash.inspect(), order));
  printLines(['', ...confirm(list, order, runtime)]);
}

function confirm(list: KeyList, order: readonly string[], runtime: PerlRuntime): string[] {
  // The command holds each key in quotes, and may be too long even to build.
  if (list.keys.reduce((length, key) => length + key.length + 2, 0) > LONGEST_COMMAND) return [TOO_LONG_TO_CONFIRM];
  const program = `${storing(list, runtime)}; ${printDrawing('%h', order, runtime)}`;
  return confirmation(`${perlReplayLine(runtime)} perl -CO -le '${program}'`, runtime);
}

function storing({ keys, assign }: KeyList, runtime: PerlRuntime): string {
  const list = `(${keys.map((key) => perlLiteral(asPerlHolds(key, runtime))).join(', ')})`;
  return assign ? `my %h = map { ($_, 1) } ${list}` : `my %h; $h{$_} = 1 for ${list}`;
}
