import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

import { printLines } from '../output';
import { packageFile } from '../../engines/package-files';

export interface ExploreFlags {
  readonly out?: string;
  readonly port?: number;
}

const PAGE = packageFile('dist/explorer.html');
const LOOPBACK = '127.0.0.1';

/** The same from run to run, so that a saved link still opens tomorrow. */
const USUAL_PORT = 5824;
const ANY_PORT = 0;

export async function explore({ out, port }: ExploreFlags): Promise<void> {
  const page = await readFile(PAGE);
  if (out !== undefined) {
    await writeFile(out, page).catch((cause: Error) => {
      throw new Error(`Cannot write the page (${cause.message}). Give --out a file in a folder that exists`, { cause });
    });
    return;
  }
  const address = await (port === undefined
    ? serve(page, USUAL_PORT).catch(() => serve(page, ANY_PORT))
    : serve(page, port));
  printLines([address]);
  if (process.stderr.isTTY) process.stderr.write('Open this address in a browser. Ctrl-C stops the explorer.\n');
}

/** Serves `page` to this machine only, until the process ends. Returns its address. */
async function serve(page: Buffer, port: number): Promise<string> {
  const server = createServer(respondWith(page)).listen(port, LOOPBACK);
  await once(server, 'listening').catch((cause: Error) => {
    throw new Error(`Cannot serve the page (${cause.message}). Choose another --port, or leave it out`, { cause });
  });
  const bound = server.address() as AddressInfo;
  return `http://${bound.address}:${bound.port}/`;
}

function respondWith(page: Buffer): RequestListener {
  return ({ method, url = '' }, response) => {
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (url.split('?')[0] !== '/') response.writeHead(404).end();
    else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' }).end(page);
  };
}
