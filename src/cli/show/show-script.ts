import { toUtf8 } from '../../builtins/operators/utf8';
import { asPerlCommand } from '../../explorer/copying/as-perl';
import { legible, noteOnBytes } from '../../explorer/narrating/wording';
import type { Program } from '../../explorer/parsing/syntax';
import type { Step } from '../../explorer/running/run';
import { runScript } from '../../explorer/running/run-script';
import type { HashState, Scene } from '../../explorer/running/scene';
import { isHash } from '../../explorer/running/values';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { perlLiteral, printable } from '../../scalar/quote';
import { printLines } from '../output';
import { confirmation, printDrawing } from './confirm-in-perl';
import { drawHash, heading } from './draw-hash';

/** Nested data may have thousands. */
const HASHES_DRAWN = 20;

interface DrawnHash extends HashState {
  /** Its name as Perl code, with every key escaped. */
  readonly code: string;
  /** Its keys are UTF-8 that the script never decoded, and are drawn as the text that they spell. */
  readonly isUndecoded: boolean;
}

/** Runs statements of the explorer's subset, and draws each hash as they leave it. */
export function showScript(source: string, runtime: PerlRuntime, withSteps: boolean): void {
  const { program, steps, output, error, lastScene } = runScript(source, runtime);
  if (program !== undefined) {
    const [hashes, undrawn] = hashesOf(lastScene(), program);
    const warnings = steps.flatMap((step) => step.warnings);
    const note = noteOnBytes(program);
    const sections = [
      [heading(runtime), ...(note === undefined ? [] : [note])],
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

function hashesOf(scene: Scene | undefined, { pragmas }: Program): [drawn: DrawnHash[], undrawn: number] {
  if (!scene) return [[], 0];
  const all = scene.locations.all().filter(isHash);
  const drawn = all.slice(0, HASHES_DRAWN).map((hash): DrawnHash => {
    const state = scene.stateOf(hash);
    const isUndecoded = !pragmas.utf8 && state.entries.every(([key]) => toUtf8(legible(key)) === key);
    return { ...state, code: scene.locations.perlName(hash, perlLiteral)!, isUndecoded };
  });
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

function keysOf({ entries, isUndecoded }: DrawnHash): string[] {
  return entries.map(([key]) => (isUndecoded ? legible(key) : key));
}

function drawState(hash: DrawnHash): string[] {
  const { chains, eiter } = hash.inspection;
  const decoded = hash.isUndecoded && {
    chains: chains.map((chain) => chain.map(legible)),
    eiter: eiter && legible(eiter),
  };
  return [hash.name, ...drawHash({ ...hash.inspection, ...decoded, mask: hash.walkMask }, keysOf(hash))];
}

function confirm(program: Program, hashes: readonly DrawnHash[], runtime: PerlRuntime): string[] {
  if (hashes.length === 0) return [];
  // In these modes even the keys that end up in a hash may depend on the order in which `each` met them.
  if (runtime.perturbKeys !== 0) return ['A real perl can confirm this only with --perturb 0.'];
  if (runtime.keyEncoding === 'utf8-bytes' && program.pragmas.utf8)
    return ['A real perl can confirm this only without --key-encoding.'];

  // The reference comes first, as the variables of the drawing may hide those of the script.
  const drawings = hashes.map((hash) => {
    const title = perlLiteral(`\n${hash.name}`);
    const keyEncoding = hash.isUndecoded ? 'utf8-bytes' : 'characters';
    const holder = new PerlRuntime({ version: runtime.version, seed: runtime.seed, perturbKeys: 0, keyEncoding });
    return `{ my $hash = \\${hash.code}; print ${title}; ${printDrawing('%$hash', keysOf(hash), holder)} }`;
  });
  const script = asPerlCommand(program, runtime).trimEnd();
  return confirmation(`${script} -e 'binmode STDOUT, ":utf8"; $\\ = "\\n"; ${drawings.join(' ')}'`, runtime);
}
