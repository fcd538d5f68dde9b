import { SingleBar } from 'cli-progress';

import type { Progress } from '../engines/control';

const QUIET_MILLISECONDS = 500;
const MILLISECONDS_PER_LOG_LINE = 10_000;

/** Progress on standard error, once the work turns out to be long: a bar in a terminal, and lines in a log. */
export class ProgressBar {
  private bar: SingleBar | undefined = undefined;
  private nextShowing = Date.now() + (process.stderr.isTTY ? QUIET_MILLISECONDS : MILLISECONDS_PER_LOG_LINE);

  /** @param unit What is counted, in the plural. */
  constructor(
    private readonly total: number,
    private readonly unit: string,
  ) {}

  /** Draws at once when due, so it also works from a loop that never yields. */
  update(done: number): void {
    if (Date.now() < this.nextShowing) return;
    if (process.stderr.isTTY) {
      (this.bar ??= this.startBar(done)).update(done);
    } else {
      process.stderr.write(`${done}/${this.total} ${this.unit}\n`);
      this.nextShowing = Date.now() + MILLISECONDS_PER_LOG_LINE;
    }
  }

  stop(): void {
    this.bar?.stop();
  }

  private startBar(done: number): SingleBar {
    // With `linewrap` the terminal's modes are left alone, so that Ctrl-C has nothing to undo.
    const format = `[{bar}] {value}/{total} ${this.unit}`;
    const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true });
    bar.start(this.total, done);
    return bar;
  }
}

/** A bar for each stage that an engine reports, one after the other. */
export class StageBars {
  private bar: ProgressBar | undefined = undefined;

  readonly show = ({ done, total, unit }: Progress): void => {
    if (done === 0) this.clear();
    (this.bar ??= new ProgressBar(total, unit)).update(done);
  };

  readonly clear = (): void => {
    this.bar?.stop();
    this.bar = undefined;
  };
}
