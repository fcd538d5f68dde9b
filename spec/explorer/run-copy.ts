import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** Pastes a command into a shell, and returns what it prints. */
export function runCommand(command: string): string {
  const { status, stdout, stderr } = spawnSync('sh', { input: command, encoding: 'utf8' });
  if (status !== 0 || stderr !== '') throw new Error(`${command}\nfailed: ${stderr}`);
  return stdout;
}

const END_OF_PORT = '<end of port>';
const LONGEST_OUTPUT = 10_000;

/** Runs ports as their comments say, and returns what each prints. One that dies ends with `died: ` and the reason. */
export function runPorts(ports: readonly string[]): string[] {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(__dirname, 'run-ports.cjs'), END_OF_PORT], {
    input: JSON.stringify(ports),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`The ports failed: ${stderr}`);
  // An endless port prints more than a diff can show.
  return stdout
    .split(END_OF_PORT, ports.length)
    .map((output) => (output.includes('died: ') ? output.slice(-LONGEST_OUTPUT) : output));
}
