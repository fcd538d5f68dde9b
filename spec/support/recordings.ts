// Replays what a real perl did. spec/fixtures/recordings/README.md has the format.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

import { PerlHash, PerlRuntime, type PerturbKeys } from 'perlhash';
import { lock_keys, unlock_keys } from 'perlhash/hash-util';

interface Step {
  op: string;
  h: number;
  args: never[];
  [observation: string]: unknown;
}

export interface Trace {
  kind: 'hashes' | 'operations' | 'restricted' | 'collisions' | 'large';
  perl: string;
  seed: string | null;
  perturbKeys: PerturbKeys | null;
  randBits?: string | null;
  firstMask?: number;
  hashes?: [string, number][];
  steps?: Step[];
  size?: number;
  [observation: string]: unknown;
}

const WITH_RESULT = ['get', 'exists', 'delete', 'each', 'eachKey', 'keys', 'values', 'entries', 'count', 'scalar'];
const MOST_DRAWS_AT_START_UP = 100_000;

export function parseTraces(text: string): Trace[] {
  return text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

export function recordingOf(series: string): Trace[] {
  return parseTraces(gunzipSync(readFileSync(join(__dirname, `../fixtures/recordings/${series}.jsonl.gz`))).toString());
}

export function replay(trace: Trace): void {
  if (trace.kind === 'hashes') return replayHashValues(trace);
  if (trace.kind === 'large') return replayLarge(trace);
  const perform = stepperFor(trace);
  trace.steps!.forEach((_, index) => perform(index));
}

/** A function that performs one step of the trace, and checks it against what perl did. */
export function stepperFor(trace: Trace): (index: number) => void {
  const warnings: string[] = [];
  const runtime = runtimeOf(trace, (message) => warnings.push(message));
  const hashes: PerlHash[] = [];

  function run({ op, h, args }: Step): unknown {
    if (op === 'new') return (hashes[h] = new PerlHash(args[0], { runtime }));
    if (op.endsWith('lock_keys')) return (op === 'lock_keys' ? lock_keys : unlock_keys)(hashes[h]);
    return Reflect.apply(Reflect.get(hashes[h], op), hashes[h], args);
  }

  return (index) => {
    const step = trace.steps![index];
    let result, error;
    try {
      result = run(step);
    } catch (thrown) {
      error = (thrown as Error).message;
    }
    const { chains, riter, eiter, lazyDelete, mask } = hashes[step.h].inspect();
    const randBits = trace.randBits && runtime.randBits.toString(16).padStart(16, '0');
    const buckets = chains.length;
    const state = [buckets, riter, eiter, lazyDelete, mask, randBits];
    const ours = { result, error, warnings: warnings.splice(0), buckets, chains, riter, mask, state };
    const perls = { result: null, error: null, warnings: [], ...step };

    for (const [what, value] of Object.entries(ours)) {
      if (!(what in perls) || (what === 'result' && !WITH_RESULT.includes(step.op))) continue;
      const [actual, expected] = [value ?? null, Reflect.get(perls, what)].map((item) => JSON.stringify(item));
      if (actual !== expected) throw new Error(`Step ${index}, ${step.op}: ${what} is ${actual}; perl had ${expected}`);
    }
  };
}

function runtimeOf({ perl, seed, perturbKeys, randBits, firstMask }: Trace, onWarning?: (text: string) => void) {
  const runtime = new PerlRuntime({
    version: perl,
    seed: seed ?? undefined,
    perturbKeys: perturbKeys ?? undefined,
    // Without perturbation the bits must follow from the seed.
    randBits: randBits && perturbKeys ? BigInt(`0x${randBits}`) : undefined,
    onWarning,
  });
  if (firstMask !== undefined) drawUntil(firstMask, runtime);
  return runtime;
}

/** Catches up with what perl drew from the rand bits while it started. */
function drawUntil(mask: number, runtime: PerlRuntime): void {
  for (let draws = 0; draws < MOST_DRAWS_AT_START_UP; draws++) {
    const probe = new PerlHash([], { runtime });
    probe.keys();
    if (probe.inspect().mask === mask) return;
  }
  throw new Error(`The rand bits never reach perl's first mask, ${mask}`);
}

function replayHashValues(trace: Trace): void {
  const runtime = runtimeOf(trace);
  expect(trace.hashes!.map(([key]) => [key, runtime.hashValue(key)])).toEqual(trace.hashes);
}

function replayLarge(trace: Trace): void {
  const size = trace.size!;
  const hash = new PerlHash<number>([], { runtime: runtimeOf(trace) });
  for (let i = 1; i <= size; i++) hash.set(`key${i}`, i);
  for (let i = 3; i <= size; i += 3) hash.delete(`key${i}`);
  for (let i = 1; i <= size / 10; i++) hash.set(`key${i}`.repeat(5), i);

  expect(hash.scalar()).toBe(trace.scalar);
  expect(hash.values().reduce((sum, value) => (sum * 31 + value) % 4294967291, 0)).toBe(trace.checksum);
  expect(hash.inspect().max + 1).toBe(trace.buckets);
}
