// Whether the port's result is the script's, but for noise. `hunt` compares a program with itself, where noise has the
// same source on both sides. Here there are two programs, and that takes two more rules.
import { RERUN_ROUNDS } from '../runs/agree';
import { type Difference, differences, isSteady } from '../runs/differences';
import { asNoise, variationIn } from '../runs/noise';
import { allEqual, placesThatVary } from '../runs/places';
import { fingerprint, type Outcome, type Result } from '../runs/result';
import type { Runner } from '../runs/runner';

type Outcomes = readonly Outcome[];

const REFERENCE_TYPE = /\b(?:SCALAR|ARRAY|HASH|CODE|REF|GLOB|LVALUE|FORMAT|IO|VSTRING|REGEXP)\($/;
/** A number that always has the same few decimals, or none, was printed with a format such as `%.2f` or `%d`. */
const FEW_DECIMALS = /^\d+(?:\.(\d{1,4}))?$/;

export async function portAgrees(perl: Result, port: Result, runner: Runner): Promise<boolean> {
  if (fingerprint(perl.outcomes[0]) === fingerprint(port.outcomes[0])) return true;
  if (!(await runner.agree(perl, port)) && !differOnlyByMachine(perl.outcomes, port.outcomes)) return false;
  // A script that looks steady may only have had too few runs.
  while (unlikeNoise(perl.outcomes, port.outcomes) !== undefined) {
    if (perl.outcomes.length > RERUN_ROUNDS) return false;
    await Promise.all([runner.rerun(perl), runner.rerun(port)]);
  }
  return true;
}

/** The differences that a porter could mend. */
export function* realDifferences(perl: Outcomes, port: Outcomes): Generator<Difference> {
  for (const difference of differences(perl, port)) {
    if (!isByMachine(difference, [...perl, ...port])) yield difference;
  }
}

function differOnlyByMachine(perl: Outcomes, port: Outcomes): boolean {
  const [any] = differences(perl, port);
  const [real] = realDifferences(perl, port);
  const hasOnlyNoise = (outcomes: Outcomes): boolean => variationIn(outcomes).unsteady.length === 0;
  return any !== undefined && real === undefined && hasOnlyNoise(perl) && hasOnlyNoise(port);
}

/**
 * The first rule: some noise varies on one side only. A port makes up the address in `HASH(0x55d0c1a2b3c8)`, the same in
 * every run, and the quicker side may always have taken `0.00 s`.
 */
function isByMachine(difference: Difference, outcomes: Outcomes): boolean {
  const { place, left } = difference;
  if (!place.isWord || isSteady(difference)) return false;
  // An address that the script repeats is data, as from a log file.
  if (REFERENCE_TYPE.test(place.before)) {
    return !allEqual(left) && place.values.every((value) => /^0x[\da-f]+$/.test(value));
  }
  const noise = noiseAt(difference, outcomes);
  return noise?.kind === 'a duration' && !noise.isGuess;
}

/**
 * The second rule: noise must look alike. This finds a place where it does not, as with milliseconds for seconds, or
 * where only the port prints something random.
 */
export function unlikeNoise(perl: Outcomes, port: Outcomes): Difference | undefined {
  const outcomes = [...perl, ...port];
  for (const place of placesThatVary(outcomes)) {
    const values = place.values.map((value) => value.trim());
    const difference = { place, left: values.slice(0, perl.length), right: values.slice(perl.length) };
    if (!place.isWord || isSteady(difference)) continue;
    const isRandomInPortOnly = allEqual(difference.left) && noiseAt(difference, outcomes)?.isGuess !== false;
    if (isRandomInPortOnly || !haveOneForm(difference)) return difference;
  }
  return undefined;
}

function noiseAt({ place }: Difference, outcomes: Outcomes): ReturnType<typeof asNoise> {
  return asNoise({ ...place, values: place.values.map((value) => value.trim()) }, outcomes);
}

function haveOneForm({ left, right }: Difference): boolean {
  const hasFormat = decimals(left[0]) !== undefined && allEqual(left.map(decimals));
  if (hasFormat && !right.every((value) => decimals(value) === decimals(left[0]))) return false;
  return left.map(formOf).some((form) => right.map(formOf).includes(form));
}

function decimals(value: string): number | undefined {
  const match = FEW_DECIMALS.exec(value);
  return match ? (match[1] ?? '').length : undefined;
}

function formOf(value: string): string {
  // In a time since 1970, the count of digits tells the unit.
  const whole = /^1\d{9,}(?=\.\d+$|$)/.exec(value)?.[0];
  if (whole !== undefined) return `${whole.length} digits`;
  return /^[\d.]+(?:e-\d+)?$/.test(value) ? 'a number' : 'text';
}
