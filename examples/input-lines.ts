import { readFileSync } from 'node:fs';

/** Perl's `<>`, chomped: the lines of the files that the command line names. */
export function inputLines(): string[] {
  const paths = process.argv.slice(2);
  if (paths.length === 0) {
    console.error('Name the input file, such as examples/input/alice.txt');
    process.exit(2);
  }
  return paths.flatMap((path) => readFileSync(path, 'utf8').replace(/\n$/, '').split('\n'));
}
