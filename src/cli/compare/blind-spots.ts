// What an agreement leaves unproved.
import { outputWarnings } from '../hunt/blind-spots';
import type { RunFlags } from '../runs/flags';
import { counted } from '../runs/summary';
import type { Pair } from './verdict';

/** @param hasWrittenHere Whether the working folder changed during the runs. */
export function blindSpots(pair: Pair, flags: RunFlags, hasWrittenHere: boolean): string[] {
  const [perl, port] = [pair.perl.outcomes[0], pair.port.outcomes[0]];
  const notes = outputWarnings(perl, flags);
  if (hasWrittenHere && flags.output === undefined) {
    notes.push('Files in the working folder changed during the runs, and were not compared. Name them with --output.');
  }
  if (!perl.compared.includes(perl.stderr) && perl.stderr.digest !== port.stderr.digest) {
    notes.push(
      `Standard error differs (${counted(perl.stderr.lines.length, 'line')} from the script, ` +
        `${port.stderr.lines.length} from the port), and was not compared. To compare it, pass --compare all.`,
    );
  }
  return notes;
}
