// Reads PERL_HASH_SEED and PERL_PERTURB_KEYS as `get_hash_seed` in util.c does.
import type { HashFunction } from '../releases/release';

/** `PERL_PERTURB_KEYS`: 0 is off, 1 is random, 2 is deterministic. */
export type PerturbKeys = 0 | 1 | 2;

export interface Seed {
  readonly bytes: Uint8Array;
  /** A spelling of full width that perl reads back as this seed. */
  readonly text: string;
  /** The mode that perl takes when `PERL_PERTURB_KEYS` is unset. */
  readonly impliedPerturbKeys: PerturbKeys;
}

export interface SeedReading {
  /** What perl makes of the text, well formed or not. */
  readonly seed: Seed;
  readonly wellFormed: boolean;
}

const PERTURB_SPELLINGS = new Map<unknown, PerturbKeys>([
  ['0', 0],
  ['1', 1],
  ['2', 2],
  ['NO', 0],
  ['RANDOM', 1],
  ['DETERMINISTIC', 2],
]);

const LEADING_SPACE = /^[ \t\n\v\f\r]+/;
const LARGEST_DECIMAL_SEED = 2n ** 64n - 1n;

export function readPerturbKeys(text: string): PerturbKeys | undefined {
  return PERTURB_SPELLINGS.get(text);
}

export function readSeed(text: string, hashFunction: HashFunction): SeedReading {
  const read = hashFunction.seedFormat === 'hex' ? readHexSeed : readDecimalSeed;
  return read(text.replace(LEADING_SPACE, ''), hashFunction);
}

/** A seed of full width from a source of numbers in [0, 1). */
export function randomSeed({ seedBytes, seedFormat }: HashFunction, random: () => number = Math.random): Seed {
  const bytes = new Uint8Array(seedBytes);
  for (let i = 0; i < seedBytes; i++) bytes[i] = random() * 256;
  const text = seedFormat === 'hex' ? hexText(bytes) : String(new DataView(bytes.buffer).getBigUint64(0, true));
  return { bytes, text, impliedPerturbKeys: 1 };
}

/** The digits fill the seed from the left, so `1` is `0x1000...`. Perl ignores digits that it has no room for. */
function readHexSeed(text: string, { seedBytes }: HashFunction): SeedReading {
  const unprefixed = text.startsWith('0x') ? text.slice(2) : text;
  const digits = /^[\da-f]*/i.exec(unprefixed)![0].slice(0, 2 * seedBytes);
  const rest = unprefixed.slice(digits.length).replace(LEADING_SPACE, '');

  const padded = digits.padEnd(2 * seedBytes, '0');
  const bytes = new Uint8Array(seedBytes);
  for (let i = 0; i < seedBytes; i++) bytes[i] = parseInt(padded.slice(2 * i, 2 * i + 2), 16);
  const seed: Seed =
    text === '0'
      ? { bytes, text, impliedPerturbKeys: 0 }
      : { bytes, text: `0x${padded.toLowerCase()}`, impliedPerturbKeys: 2 };
  return { seed, wellFormed: !/^[^\da-f]/i.test(rest) };
}

/** Perl takes the leading digits, so a seed in `0x` notation is 0. Without any it draws a seed. */
function readDecimalSeed(text: string, hashFunction: HashFunction): SeedReading {
  const digits = /^\d+/.exec(text)?.[0];
  if (digits === undefined) return { seed: randomSeed(hashFunction), wellFormed: false };

  const value = BigInt(digits) < LARGEST_DECIMAL_SEED ? BigInt(digits) : LARGEST_DECIMAL_SEED;
  const bytes = new Uint8Array(hashFunction.seedBytes);
  new DataView(bytes.buffer).setBigUint64(0, value, true);
  return { seed: { bytes, text: String(value), impliedPerturbKeys: 0 }, wellFormed: /^(0x)?[\da-f]+\s*$/i.test(text) };
}

function hexText(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + byte.toString(16).padStart(2, '0'), '0x');
}
