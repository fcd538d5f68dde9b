// Appends records to the trace. perl/tracer/records.c does the same in a perl.
import { appendFileSync, closeSync, constants, openSync } from 'node:fs';

/** The first records are written at once, so that a program that is killed in an endless loop still leaves them. */
const UNBUFFERED_RECORDS = 2000;
const BUFFER_LENGTH = 65_536;

export class TraceFile {
  private buffer = '';
  private records = 0;

  constructor(private readonly path: string) {}

  /** @param fields Escaped already. */
  write(...fields: readonly (string | number)[]): void {
    this.buffer += `${fields.join('\t')}\n`;
    if (++this.records === UNBUFFERED_RECORDS) {
      this.buffer += 'buffering\n';
      process.on('exit', () => {
        this.buffer += 'flushed\n';
        this.flush();
      });
    }
    if (this.records <= UNBUFFERED_RECORDS || this.buffer.length >= BUFFER_LENGTH) this.flush();
  }

  private flush(): void {
    try {
      const file = openSync(this.path, constants.O_WRONLY | constants.O_APPEND);
      appendFileSync(file, this.buffer);
      closeSync(file);
    } catch {
      // The command has ended and removed the file. That must not trouble a program that lives on.
    }
    this.buffer = '';
  }
}
