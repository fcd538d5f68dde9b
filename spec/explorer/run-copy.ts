import { spawnSync } from 'node:child_process';

import { runTypeScript } from '../support/run-typescript';

/** Pastes a command into a shell, and returns what it prints. */
export function runCommand(command: string): string {
  const { status, stdout, stderr } = spawnSync('sh', { input: command, encoding: 'utf8' });
  if (status !== 0 || stderr !== '') throw new Error(`${command}\nfailed: ${stderr}`);
  return stdout;
}

/** Runs a port, and returns what it prints by either means. */
export async function runPort(port: string): Promise<string> {
  let written = '';
  const process = { stdout: { write: (text: string) => (written += text) } };
  const console = { log: (line: string) => (written += `${line}\n`) };
  // Random programs earn perl's warnings, which would flood the log.
  await runTypeScript(port.replace('new PerlRuntime({ ', '$&onWarning() {}, '), undefined, { process, console });
  return written;
}
