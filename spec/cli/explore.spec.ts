import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { perlhash, temporaryFolder } from '../support/cli';
import { explorerServer } from '../support/explorer-server';

const folder = temporaryFolder();
const server = explorerServer();

test('serves on the loopback address the page that --out writes', async () => {
  const file = join(folder, 'explorer.html');
  expect(perlhash(['explore', '--out', file])).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const response = await fetch(server.address);
  expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(await response.text()).toBe(readFileSync(file, 'utf8'));
});

test('serves nothing else', async () => {
  expect((await fetch(`${server.address}package.json`)).status).toBe(404);
  expect((await fetch(server.address, { method: 'POST' })).status).toBe(405);
});

test.each([
  ['a port in use', () => ['--port', new URL(server.address).port], /in use.*Choose another --port/],
  ['a port that is none', () => ['--port', '65536'], /Give a port from 1 to 65535/],
  ['a folder that is missing', () => ['--out', join(folder, 'missing/page.html')], /Cannot write the page/],
  ['both --out and --port', () => ['--out', join(folder, 'page.html'), '--port', '0'], /cannot be used with/],
])('refuses %s in one line', (_name, flags, message) => {
  const { status, stderr } = perlhash(['explore', ...flags()]);
  expect(stderr).toMatch(/^perlhash: .*\n$/);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
