import { asPerlCommand } from '../../explorer/copying/perl/as-perl';
import type { Program } from '../../explorer/parsing/syntax';
import type { Step } from '../../explorer/running/run';
import { runScript } from '../../explorer/running/run-script';
import type { HashState, Scene } from '../../explorer/running/scene';
import { isHash } from '../../explorer/running/values';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { perlLiteral, printable } from '../../scalar/quote';
import { printLines } from '../output';
import { confirmation, printDrawing } from './confirm-in-perl';
import { drawHash, heading } from './draw-hash';

/** Nested data may have thousands. */
const HASHES_DRAWN = 20;

interface DrawnHash extends HashState {
  /** Its name as Perl code, with every key escaped. */
  readonly code: string;
}

/** Runs statements of the explorer's subset, and draws each hash as they leave it. */
export function showScript(source: string, runtime: PerlRuntime, withSteps: boolean): void {
  const { program, steps, output, error, lastScene } = runScript(source, runtime);
  if (program !== undefined) {
    const [hashes, undrawn] = hashesOf(lastScene());
    const warnings = steps.flatMap((step) => step.warnings);
    const sections = [
      [heading(runtime)],
      withSteps ? steps.flatMap(describeStep) : describeOutput(output, warnings),
      ...hashes.map(drawState),
      undrawn > 0 ? [`Hashes that are not drawn: ${undrawn}`] : [],
      error ? [] : confirm(program, hashes, runtime),
    ];
    printLines(sections.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1));
  }
  // What ran is drawn even so: an endless loop is worth seeing.
  if (error) throw error;
}

function hashesOf(scene: Scene | undefined): [drawn: DrawnHash[], undrawn: number] {
  if (!scene) return [[], 0];
  const all = scene.locations.all().filter(isHash);
  const drawn = all
    .slice(0, HASHES_DRAWN)
    .map((hash) => ({ ...scene.stateOf(hash), code: scene.locations.perlName(hash, perlLiteral)! }));
  return [drawn, all.length - drawn.length];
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

function confirm(program: Program, hashes: readonly DrawnHash[], runtime: PerlRuntime): string[] {
  if (hashes.length === 0) return [];
  // In these modes even the keys that end up in a hash may depend on the order in which `each` met them.
  if (runtime.perturbKeys !== 0) return ['A real perl can confirm this only with --perturb 0.'];
  if (runtime.keyEncoding === 'utf8-bytes') return ['A real perl can confirm this only without --key-encoding.'];

  // The reference comes first, as the variables of the drawing may hide those of the script.
  const drawings = hashes.map((hash) => {
    const title = perlLiteral(`\n${hash.name}`);
    return `{ my $hash = \\${hash.code}; print ${title}; ${printDrawing('%$hash', keysOf(hash), runtime)} }`;
  });
  const script = asPerlCommand(program, runtime).trimEnd();
  return confirmation(`${script} -e 'binmode STDOUT, ":utf8"; $\\ = "\\n"; ${drawings.join(' ')}'`, runtime);
}
