import { createColors, isColorSupported } from 'picocolors';

import type { HashInspection } from '../../hash/body';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey, displayKeyPieces } from '../../scalar/quote';
import { perlReplayLine } from '../../testing/seeds';

/** A larger table is drawn without its empty buckets. */
const MOST_BUCKETS_IN_FULL = 64;

const { bold, dim } = createColors(isColorSupported && process.stdout.isTTY === true);

/** All that it takes to get the same drawing again. */
export function heading(runtime: PerlRuntime): string {
  return `Perl ${runtime.version}, ${perlReplayLine(runtime)}`;
}

/**
 * The buckets and chains of a hash, its order and its iterator, as text for a terminal. It comes in pieces, since a
 * large hash's drawing, or even one line of it, can be too long for a string.
 */
export function* drawingOf(state: HashInspection, order: readonly string[]): Generator<string> {
  yield* drawBuckets(state);
  yield `\n${bold('order:')}`;
  for (const key of order) {
    yield ' ';
    yield* displayKeyPieces(key);
  }
  yield `\n${bold('used/buckets:')} ${state.fill}/${state.max + 1}\n`;
  for (const [name, text] of describeState(state)) yield `${bold(`${name}:`)} ${text}\n`;
}

/** The drawing of a small hash, as lines. */
export function drawHash(state: HashInspection, order: readonly string[]): string[] {
  return [...drawingOf(state, order)].join('').split('\n').slice(0, -1);
}

function* drawBuckets(state: HashInspection): Generator<string> {
  const { chains, max, mask = 0, riter } = state;
  const isInFull = chains.length <= MOST_BUCKETS_IN_FULL;
  const stepWidth = Math.max('step'.length, String(max).length);
  const bucketWidth = Math.max('bucket'.length, `[${max}]`.length);
  const label = (step: string, bucket: string): string =>
    `${step.padStart(stepWidth)}  ${bucket.padStart(bucketWidth)}`;

  const marksOf = entryMarker(state);
  yield `${bold(`${label('step', 'bucket')} chain${isInFull ? '' : ' (empty buckets are left out)'}`)}\n`;
  for (const [bucket, chain] of chains.entries()) {
    const step = (bucket ^ mask) & max;
    if (chain.length === 0 && step !== riter) {
      if (isInFull) yield `${dim(label(String(step), `[${bucket}]`))}\n`;
      continue;
    }
    yield `${label(String(step), `[${bucket}]`)} `;
    for (const [position, key] of chain.entries()) {
      if (position > 0) yield ' -> ';
      yield* displayKeyPieces(key);
      yield marksOf(key);
    }
    if (step === riter) yield (chain.length > 0 ? '  ' : '') + drawRiter(state);
    yield '\n';
  }
}

/** What follows a key in its chain, such as ` (EITER)`. */
function entryMarker({ eiter, lazyDelete, placeholders }: HashInspection): (key: string) => string {
  const hidden = new Set(placeholders);
  return (key) => {
    // A lazily deleted EITER is in no chain, even if its key has been stored again.
    const marks = [hidden.has(key) && 'placeholder', key === eiter && !lazyDelete && 'EITER'].filter(Boolean);
    return marks.length > 0 ? ` (${marks.join(', ')})` : '';
  };
}

function drawRiter({ eiter, lazyDelete }: HashInspection): string {
  if (!lazyDelete) return bold('<= RITER');
  return bold(`<= RITER, holding ${eiter === undefined ? 'an entry' : displayKey(eiter)} (deleted)`);
}

function describeState(state: HashInspection): [name: string, text: string][] {
  const { mask, max, placeholders } = state;
  const facts: [string, string][] = [['keys', String(state.keys)]];
  if (mask !== undefined) {
    facts.push(['mask', `0x${mask.toString(16).padStart(8, '0')}, so step n visits bucket n xor ${mask & max}`]);
  }
  facts.push(['iterator', describeIterator(state)]);
  if (state.restricted) facts.push(['restricted', `yes, placeholders: ${placeholders.length}`]);
  if (state.rehashed) facts.push(['rehashed', 'yes, a long chain has switched it to the seeded hash function']);
  return facts;
}

function describeIterator({ riter, eiter, lazyDelete }: HashInspection): string {
  const fields = [
    riter !== -1 && `RITER ${riter}`,
    eiter !== undefined && `EITER ${displayKey(eiter)}`,
    lazyDelete && 'LAZYDEL (the next each frees the deleted entry)',
  ];
  return fields.filter(Boolean).join(', ') || 'idle';
}
