import { isAscii } from '../../builtins/text';
import { PERL_VERSIONS } from '../../releases/find-release';
import { rankKeys } from '../../testing/wanted-order';
import { type KeyFlags, readKeys } from '../key-input';
import { type OrderFlags, splitOrder } from '../order-flags';
import { printLines, printNote } from '../output';
import { STANDARD_INPUT } from '../read-text';
import { givenSeed, type RuntimeFlags, runtimeFromFlags } from '../runtime-flags';
import { releasesGiving, type Sighting } from './releases-giving';

export interface WhichPerlFlags extends RuntimeFlags, KeyFlags, Omit<OrderFlags, 'order'> {
  readonly order?: string;
  readonly orderFile?: string;
}

const MOST_KEYS = 1_000_000;

/** Prints the releases that give the order, and tells whether there are any. */
export async function whichPerl(args: readonly string[], flags: WhichPerlFlags): Promise<boolean> {
  const sighting = await readSighting(args, flags);
  const releases = releasesGiving(sighting);
  if (releases.length > 0) printLines([releases.join(', ')]);
  else
    printNote('No release gives this order. Check the seed, and that the keys are all there, in the order of storing');

  for (const [how, other] of otherReadings(sighting)) {
    const more = releasesGiving(other).filter((release) => !releases.includes(release));
    if (more.length > 0) printNote(`note: ${how}, the order comes from ${more.join(', ')}`);
  }
  if (sighting.perturbKeys !== 0 && releases.length > 0) {
    printNote(
      `note: from 5.18, mode ${sighting.perturbKeys} leaves part of the order open, so a release is named if it can ` +
        'give this one. If the run had PERL_PERTURB_KEYS=0, pass --perturb 0',
    );
  }
  return releases.length > 0;
}

async function readSighting(args: readonly string[], flags: WhichPerlFlags): Promise<Sighting> {
  const { order: orderText, orderFile, separator, encoding } = flags;
  if ((orderText === undefined) === (orderFile === undefined)) {
    throw new Error('Give the order that was seen with either --order or --order-file');
  }
  const seed = givenSeed(flags);
  if (seed === undefined) {
    throw new Error(
      "Give the run's PERL_HASH_SEED with --seed. If it had none, only a perl up to 5.16 can be told: pass --seed 0",
    );
  }
  if (orderFile === STANDARD_INPUT && (flags.file?.includes(STANDARD_INPUT) ?? args.length === 0)) {
    throw new Error(
      'Standard input cannot hold both the keys and the order. Give the keys as arguments or in a --file',
    );
  }
  // The newest release reads the widest seed, so it is the one to check it.
  const { perturbKeys, keyEncoding } = runtimeFromFlags({ ...flags, perl: PERL_VERSIONS.at(-1) });

  const list = await readKeys(args, flags, MOST_KEYS);
  const order =
    orderText === undefined
      ? (await readKeys([], { file: [orderFile!], encoding }, MOST_KEYS)).keys
      : splitOrder(list.keys, { order: orderText, separator });
  return { ...list, seed, perturbKeys, keyEncoding, order: [...rankKeys(order, new Set(list.keys)).keys()] };
}

/** What a user may well not know of the script that printed the order. */
function otherReadings(sighting: Sighting): [how: string, sighting: Sighting][] {
  const readings: [string, Sighting][] = [];
  if (!sighting.assign)
    readings.push(['if the keys were stored as one list (--assign)', { ...sighting, assign: true }]);
  if (sighting.keyEncoding === 'characters' && !sighting.keys.every(isAscii)) {
    readings.push([
      'if the script never decoded its keys (--key-encoding utf8-bytes)',
      { ...sighting, keyEncoding: 'utf8-bytes' },
    ]);
  }
  return readings;
}
