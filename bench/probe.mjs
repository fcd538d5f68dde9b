// Every figure comes from a process of its own, so that none inherits another's heap or compiled code.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const NODE = [process.execPath, '--expose-gc', '--max-old-space-size=8192'];

/** Runs a file of probes/, and returns the JSON that it prints. */
export function probe(file, ...args) {
  const [command, ...flags] = file.endsWith('.pl') ? ['perl'] : NODE;
  const path = fileURLToPath(new URL(`probes/${file}`, import.meta.url));
  const env = { PATH: process.env.PATH };
  return JSON.parse(execFileSync(command, [...flags, path, ...args.map(String)], { encoding: 'utf8', env }));
}

export const repeat = (count, fn) => Array.from({ length: count }, fn);
