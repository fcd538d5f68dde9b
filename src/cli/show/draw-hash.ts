import { createColors, isColorSupported } from 'picocolors';

import type { HashInspection } from '../../hash/body';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey } from '../../scalar/quote';
import { perlReplayLine } from '../../testing/seeds';

/** A larger table is drawn without its empty buckets. */
const MOST_BUCKETS_IN_FULL = 64;

const { bold, dim } = createColors(isColorSupported && process.stdout.isTTY === true);

/** All that it takes to get the same drawing again. */
export function heading(runtime: PerlRuntime): string {
  return `Perl ${runtime.version}, ${perlReplayLine(runtime)}`;
}

/** The buckets and chains of a hash, its order and its iterator, as lines for a terminal. */
export function drawHash(state: HashInspection, order: readonly string[]): string[] {
  return [
    ...drawBuckets(state),
    '',
    `${bold('order:')} ${order.map(displayKey).join(' ')}`.trimEnd(),
    `${bold('used/buckets:')} ${state.fill}/${state.max + 1}`,
    ...describeState(state).map(([name, text]) => `${bold(`${name}:`)} ${text}`),
  ];
}

function drawBuckets(state: HashInspection): string[] {
  const { chains, max, mask = 0, riter } = state;
  const isInFull = chains.length <= MOST_BUCKETS_IN_FULL;
  const stepWidth = Math.max('step'.length, String(max).length);
  const bucketWidth = Math.max('bucket'.length, `[${max}]`.length);
  const row = (step: string, bucket: string, chain: string): string =>
    `${step.padStart(stepWidth)}  ${bucket.padStart(bucketWidth)} ${chain}`.trimEnd();

  const drawEntry = entryDrawer(state);
  const rows = [bold(row('step', 'bucket', isInFull ? 'chain' : 'chain (empty buckets are left out)'))];
  for (const [bucket, chain] of chains.entries()) {
    const step = (bucket ^ mask) & max;
    const isIdle = chain.length === 0 && step !== riter;
    if (isIdle && !isInFull) continue;
    const parts = [chain.map(drawEntry).join(' -> '), step === riter ? drawRiter(state) : ''];
    const line = row(String(step), `[${bucket}]`, parts.filter(Boolean).join('  '));
    rows.push(isIdle ? dim(line) : line);
  }
  return rows;
}

function entryDrawer({ eiter, lazyDelete, placeholders }: HashInspection): (key: string) => string {
  const hidden = new Set(placeholders);
  return (key) => {
    // A lazily deleted EITER is in no chain, even if its key has been stored again.
    const marks = [hidden.has(key) && 'placeholder', key === eiter && !lazyDelete && 'EITER'].filter(Boolean);
    return marks.length > 0 ? `${displayKey(key)} (${marks.join(', ')})` : displayKey(key);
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
