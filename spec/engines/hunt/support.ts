import { huntLines } from '../../../src/cli/reports/hunt-report';
import { type HuntOptions, investigate } from '../../../src/engines/hunt/hunt';
import { huntReport } from '../../../src/engines/hunt/report';
import { temporaryFolder, workIn } from '../../support/cli';
import { recordedRuns } from '../recorded-runs';

/** The report, and as `text` what the command prints of it. */
async function huntAndDraw(options: HuntOptions) {
  const found = await investigate(options);
  return { ...huntReport(found), text: `${huntLines(found).join('\n')}\n` };
}

/** Returns a function that hunts Perl code, on recorded runs. */
export function recordedHunts(name: string) {
  workIn(temporaryFolder());
  const replay = recordedRuns(name);
  return (options: Omit<HuntOptions, 'command'>, code: string, ...args: string[]) =>
    replay(huntAndDraw, { ...options, command: ['perl', '-e', code, ...args] });
}
