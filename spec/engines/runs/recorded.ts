import { OutputRecorder, OutputStore } from '../../../src/engines/runs/output';
import type { Outcome } from '../../../src/engines/runs/result';

export interface Run {
  /** Counts all runs of one `recorder`. */
  index: number;
  pid: number;
  /** When the run started, in seconds since 1970. It takes one second. */
  now: number;
}

/** Returns a function that acts out `count` runs, one after another, of a program that prints what `print` returns. */
export function recorder(store = new OutputStore([])) {
  const firstSecond = Math.floor(Date.now() / 1000);
  let runs = 0;
  const stored = (name: string, text: string | Buffer) => {
    const recording = new OutputRecorder();
    recording.add(Buffer.from(text));
    return store.add(name, recording);
  };
  return (count: number, print: (run: Run) => string | Buffer): Outcome[] =>
    Array.from({ length: count }, () => {
      const index = runs++;
      const [pid, now] = [31_000 + ((index * 3719) % 20_000), firstSecond + index];
      const stdout = stored('stdout', print({ index, pid, now }));
      const times = { startedAt: 1000 * now, endedAt: 1000 * now + 999 };
      return { status: 'exit 0', pid, ...times, stdout, stderr: stored('stderr', ''), compared: [stdout] };
    });
}
