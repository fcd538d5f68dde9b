import type { PerlRuntime } from '../../runtime/perl-runtime';
import { perlLiteral } from '../../scalar/quote';
import { perlReplayLine } from '../../testing/seeds';
import { type KeyFlags, type KeyList, readKeys, storeKeys } from '../key-input';
import { printLines } from '../output';
import { asPerlHolds, confirmation, printDrawing } from './confirm-in-perl';
import { drawHash, heading } from './draw-hash';

const MOST_KEYS = 1_000_000;

export async function showKeys(args: readonly string[], flags: KeyFlags, runtime: PerlRuntime): Promise<void> {
  const list = await readKeys(args, flags, MOST_KEYS);
  const hash = storeKeys(list, runtime);
  const order = hash.keys();
  const program = `${storing(list, runtime)}; ${printDrawing('%h', order, runtime)}`;
  const command = `${perlReplayLine(runtime)} perl -CO -le '${program}'`;
  printLines([heading(runtime), '', ...drawHash(hash.inspect(), order), '', ...confirmation(command, runtime)]);
}

function storing({ keys, assign }: KeyList, runtime: PerlRuntime): string {
  const list = `(${keys.map((key) => perlLiteral(asPerlHolds(key, runtime))).join(', ')})`;
  return assign ? `my %h = map { ($_, 1) } ${list}` : `my %h; $h{$_} = 1 for ${list}`;
}
