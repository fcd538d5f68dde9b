import { asPerlCommand } from '../../explorer/copy/as-perl';
import type { Program } from '../../explorer/language/syntax';
import { type HashState, runScript, type Step } from '../../explorer/run-script';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { printable } from '../../scalar/quote';
import { printLines } from '../output';
import { confirmation, printDrawing } from './confirm-in-perl';
import { drawHash, heading } from './draw-hash';

/** Runs statements of the explorer's subset, and draws each hash as they leave it. */
export function showScript(source: string, runtime: PerlRuntime, withSteps: boolean): void {
  const { program, steps, output, error } = runScript(source, runtime);
  if (program !== undefined) {
    const hashes = steps.at(-1)?.hashes ?? [];
    const sections = [
      [heading(runtime)],
      withSteps
        ? steps.flatMap(describeStep)
        : describeOutput(
            output,
            steps.flatMap((step) => step.warnings),
          ),
      ...hashes.map(drawState),
      error ? [] : confirm(program, hashes, runtime),
    ];
    printLines(sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1));
  }
  // What ran is drawn even so: an endless loop is worth seeing.
  if (error) throw error;
}

function describeStep({ code, sentence, output, warnings }: Step): string[] {
  const effects = [printable(sentence), ...describeOutput(output, warnings)];
  return [printable(code.replace(/\s*\n\s*/g, ' ')), ...effects.map((line) => `    ${line}`)];
}

function describeOutput(output: string, warnings: readonly string[]): string[] {
  const lines = output === '' ? [] : output.replace(/\n$/, '').split('\n');
  return [...lines.map((line) => `output: ${line}`), ...warnings.map((text) => `warning: ${text}`)].map(printable);
}

function keysOf({ entries }: HashState): string[] {
  return entries.map(([key]) => key);
}

function drawState(state: HashState): string[] {
  return [state.name, ...drawHash({ ...state.inspection, mask: state.walkMask }, keysOf(state))];
}

function confirm(program: Program, hashes: readonly HashState[], runtime: PerlRuntime): string[] {
  if (hashes.length === 0) return [];
  // In these modes even the keys that end up in a hash may depend on the order in which `each` met them.
  if (runtime.perturbKeys !== 0) return ['A real perl can confirm this only with --perturb 0.'];
  if (runtime.keyEncoding === 'utf8-bytes') return ['A real perl can confirm this only without --key-encoding.'];

  const drawings = hashes.map(
    (hash) => `{ print "\\n${hash.name}"; ${printDrawing(hash.name, keysOf(hash), runtime)} }`,
  );
  const script = asPerlCommand(program, runtime).trimEnd();
  return confirmation(`${script} -e 'binmode STDOUT, ":utf8"; $\\ = "\\n"; ${drawings.join(' ')}'`, runtime);
}
