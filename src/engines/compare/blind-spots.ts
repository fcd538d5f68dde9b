// What an agreement leaves unproved.
import { outputWarnings } from '../hunt/blind-spots';
import type { RunSettings } from '../runs/options';
import { counted } from '../wording';
import type { Pair } from './verdict';

/** For any verdict: a state file can make a wrong port agree, and a right one differ. */
export const UNNAMED_FILES =
  'Files in the working folder changed during the runs, and were not compared. If either side reads them, the ' +
  'verdict is void, as each run got what the last one left. Name them with --output, which puts them back.';

export function blindSpots(pair: Pair, settings: RunSettings): string[] {
  const [perl, port] = [pair.perl.outcomes[0], pair.port.outcomes[0]];
  const notes = outputWarnings(perl, settings);
  if (!perl.compared.includes(perl.stderr) && perl.stderr.digest !== port.stderr.digest) {
    notes.push(
      `Standard error differs (${counted(perl.stderr.lines.length, 'line')} from the script, ` +
        `${port.stderr.lines.length} from the port), and was not compared. To compare it, pass --compare all.`,
    );
  }
  return notes;
}
