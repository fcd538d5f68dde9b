// What a command gives an engine that runs other programs: a way to stop it, and a progress bar.
import { constants } from 'node:os';

import type { Control } from '../engines/control';
import { StageBars } from './progress-bar';

export interface Terminal {
  readonly control: Required<Control>;
  /** Call it before printing. */
  readonly clearProgress: () => void;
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

  for (const signal of STOPPING_SIGNALS) process.on(signal, interrupt);
  try {
    const status = await work({
      control: { signal: stopper.signal, onProgress: bars.show },
      clearProgress: bars.clear,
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
