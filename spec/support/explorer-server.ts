import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

import { CLI } from './cli';

/** Runs `perlhash explore` on a free port during the tests of this file or `describe`. */
export function explorerServer(): { address: string } {
  const server = { address: '' };
  let stop = () => false;
  beforeAll(async () => {
    const child = spawn(process.execPath, [CLI, 'explore', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
    stop = () => child.kill();
    [server.address] = await once(createInterface(child.stdout), 'line');
  });
  afterAll(() => void stop());
  return server;
}
