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
  update(done: number, remark = ''): void {
    if (Date.now() < this.nextShowing) return;
    if (process.stderr.isTTY) {
      (this.bar ??= this.startBar(done)).update(done, { remark });
    } else {
      process.stderr.write(`${done}/${this.total} ${this.unit}${remark}\n`);
      this.nextShowing = Date.now() + MILLISECONDS_PER_LOG_LINE;
    }
  }

  stop(): void {
    this.bar?.stop();
  }

  private startBar(done: number): SingleBar {
    // With `linewrap` the terminal's modes are left alone, so that Ctrl-C has nothing to undo.
    const format = `[{bar}] {value}/{total} ${this.unit}{remark}`;
    const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true });
    bar.start(this.total, done, { remark: '' });
    return bar;
  }
}

/** A bar for each stage that an engine reports, one after the other, with the time that the stage has left. */
export class StageBars {
  private stage: (Progress & { readonly bar: ProgressBar; readonly startedAt: number }) | undefined = undefined;

  readonly show = (progress: Progress): void => {
    const { done, total, unit, isLimit } = progress;
    if (done === 0 || unit !== this.stage?.unit) this.clear();
    const stage = (this.stage ??= { ...progress, bar: new ProgressBar(total, unit), startedAt: Date.now() });
    if (done === stage.done) return;
    const secondsEach = (Date.now() - stage.startedAt) / 1000 / (done - stage.done);
    stage.bar.update(done, `, ${isLimit ? 'at most' : 'about'} ${duration(secondsEach * (total - done))} left`);
  };

  readonly clear = (): void => {
    this.stage?.bar.stop();
    this.stage = undefined;
  };
}

function duration(seconds: number): string {
  const minutes = seconds / 60;
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return minutes < 100 ? `${Math.round(minutes)} min` : `${Math.round(minutes / 60)} h`;
}
