// What a command gives an engine that runs other programs: a way to stop it, a progress bar and a printer.
import { constants } from 'node:os';

import type { Control } from '../engines/control';
import { printLines } from './output';
import { StageBars } from './progress-bar';

export interface Terminal {
  readonly control: Required<Control>;
  /** Prints those lines of a growing report that it has not printed yet. */
  readonly printReport: (lines: readonly string[]) => void;
}

/** The runs have their own process groups, so what the terminal sends reaches only this process. */
const STOPPING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Sets the exit status: that which `work` returns, or that of the signal that cut it short. */
export async function runEngine(work: (terminal: Terminal) => Promise<number>): Promise<void> {
  const stopper = new AbortController();
  const bars = new StageBars();
  let signalStatus: number | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    signalStatus ??= 128 + constants.signals[signal];
    stopper.abort();
  };
  let printed = 0;
  const printReport = (lines: readonly string[]): void => {
    // A reader that leaves now ends this process, and that must not look like a clean result.
    process.exitCode = 1;
    bars.clear();
    printLines(lines.slice(printed));
    printed = lines.length;
  };

  for (const signal of STOPPING_SIGNALS) process.on(signal, interrupt);
  try {
    const status = await work({
      control: { signal: stopper.signal, onProgress: bars.show },
      printReport,
    });
    process.exitCode = signalStatus ?? status;
  } catch (error) {
    if (signalStatus === undefined || error !== stopper.signal.reason) throw error;
    process.exitCode = signalStatus;
  } finally {
    bars.clear();
    for (const signal of STOPPING_SIGNALS) process.off(signal, interrupt);
  }
}
