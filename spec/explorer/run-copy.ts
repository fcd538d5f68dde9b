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
  return (await runTypeScript(port, undefined, { process })) + written;
}
