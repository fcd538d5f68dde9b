import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';
import { PerlHash, PerlRuntime } from 'perlhash';
import { fromCapture } from 'perlhash/testing';

import { randBitsAfter } from '../../../src/testing/capture/rand-bits';
import { perlhash, ROOT, temporaryFolder } from '../../support/cli';

const FIXTURE = join(ROOT, 'spec/fixtures/captures/format-1');
const TEXT = readFileSync(`${FIXTURE}.json`, 'utf8');
const [SEEN, REST, AFTER_INSERTS] = readFileSync(`${FIXTURE}.txt`, 'utf8')
  .split('\n')
  .map((line) => line.split(' '));

describe('a capture of format 1', () => {
  test('goes on as the perl that wrote it did', () => {
    const hash = fromCapture(TEXT);
    expect(hash.eiter).toBe(SEEN.at(-1));
    expect([...REST, 'end'].map(() => hash.eachKey())).toEqual([...REST, undefined]);
    expect(hash.keys()).toEqual([...SEEN, ...REST]);
    expect(JSON.parse(JSON.stringify(hash))).toEqual({
      apple: 3,
      fig: -1,
      kiwi: 0.5,
      pear: 'none',
      plum: [1, { crate: 2 }],
    });
    for (const key of 'abcdefghijklmnopqrstuvwxyz') hash.set(key, 1);
    expect(hash.keys()).toEqual(AFTER_INSERTS);
  });

  const windowsText = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`;
  test.each([
    ['parsed', JSON.parse(TEXT)],
    ['text with a byte-order mark and CRLF', windowsText],
    ['UTF-8 with a byte-order mark', Buffer.from(windowsText)],
    ['UTF-16LE', Buffer.from(windowsText, 'utf16le')],
    ['UTF-16BE', Buffer.from(windowsText, 'utf16le').swap16()],
    ['UTF-16LE without a mark', Buffer.from(TEXT, 'utf16le')],
  ])('reads the same as %s', (_, capture) => {
    expect(fromCapture(capture).inspect()).toEqual(fromCapture(TEXT).inspect());
  });
});

describe('a bad capture', () => {
  test.each([
    ['', 'is empty'],
    ['stock.json', 'not a capture'],
    ['{"apple": 3}', 'not a capture'],
    [undefined, 'not a capture'],
    [TEXT.slice(0, 400), 'cut short'],
    [Buffer.from(TEXT, 'utf16le').toString(), 'Pass its bytes'],
    [new Uint8Array(2 ** 26 + 1), 'too large'],
  ])('is refused: case %#', (capture, reason) => {
    expect(() => fromCapture(capture as string)).toThrow(reason);
  });

  const edited = (edit: (capture: ReturnType<typeof JSON.parse>, hash: ReturnType<typeof JSON.parse>) => unknown) => {
    const capture = JSON.parse(TEXT);
    edit(capture, capture.containers[0]);
    return capture;
  };
  const firstChain = (hash: { chains: object }) => Object.values(hash.chains)[0];

  test.each([
    ['format 2, newer', edited((capture) => (capture.version = 2))],
    ['is not modelled', edited((capture) => (capture.perl = '5.98.0'))],
    ['too old', edited((capture) => (capture.perl = '5.16.3'))],
    ['has 8 bytes', edited((capture) => (capture.perl = '5.24.4'))],
    ['does not put the key', edited((capture) => (capture.seed = `0x${'5'.repeat(64)}`))],
    ['draws must be', edited((capture) => capture.draws.pop())],
    ['a power of two', edited((_, hash) => (hash.buckets = 12))],
    ['too large', edited((_, hash) => (hash.buckets = 2 ** 40))],
    ['occurs twice', edited((_, hash) => firstChain(hash).push(firstChain(hash)[0]))],
    ['a hash of 7 keys has 6', edited((_, hash) => hash.keys++)],
    ['riter must be', edited((_, hash) => (hash.iterator.riter = 8))],
    ['names the key "\\x{1b}"', edited((_, hash) => (hash.iterator.eiter = '\x1b'))],
    ['only after a lazy delete', edited((_, hash) => (hash.iterator.successor = 'fig'))],
    ['a list of [key, value]', edited((_, hash) => (firstChain(hash)[0][1] = { container: 3 }))],
  ])('is refused with "%s"', (reason, capture) => {
    expect(() => fromCapture(capture)).toThrow(reason);
  });

  test('is refused in plain words or stays walkable, whichever field is replaced', () => {
    const slots = (node: unknown): [Record<string, unknown>, string][] =>
      typeof node === 'object' && node !== null
        ? Object.entries(node).flatMap(([name, child]) => [[node as Record<string, unknown>, name], ...slots(child)])
        : [];
    const property = fc.property(fc.nat(), fc.oneof(fc.jsonValue(), fc.nat(9)), (pick, junk) => {
      const capture = JSON.parse(TEXT);
      const all = slots(capture).filter(([parent]) => parent !== capture.draws);
      const [parent, name] = all[pick % all.length];
      parent[name] = junk;
      let hash;
      try {
        hash = fromCapture(capture);
      } catch (error) {
        return expect((error as Error).message).toMatch(/^(The capture|This is not a capture|Perl .* is not modelled)/);
      }
      expect(hash.keys()).toHaveLength(hash.size);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('a capture file', () => {
  const file = join(temporaryFolder(), 'capture.json');

  const show = () => perlhash(['show', '--capture', file]);

  test('may be UTF-16', () => {
    writeFileSync(file, `\ufeff${TEXT}`, 'utf16le');
    expect(show().stdout).toContain(`\norder: ${[...SEEN, ...REST].join(' ')}\n`);
  });

  test('is named when it is refused', () => {
    writeFileSync(file, TEXT.slice(0, 400));
    expect(show().stderr).toContain(`${file}: The capture is damaged`);
    truncateSync(file, 2 ** 26 + 1);
    expect(show().stderr).toContain('64 MiB');
  });
});

describe('the rand bits', () => {
  const draw = (runtime: PerlRuntime) =>
    Array.from({ length: 33 }, () => {
      const hash = new PerlHash([], { runtime });
      hash.count();
      return hash.inspect().mask!;
    });

  test.each(['5.18', '5.34', '5.36', '5.42'])('of %s are recovered from the draws', (version) => {
    const runtime = new PerlRuntime({ version, perturbKeys: 2, randBits: 0xfedc_ba98_7654_3211n });
    expect(randBitsAfter(draw(runtime), runtime.release)).toBe(runtime.randBits);
  });

  test('are not guessed when addresses were mixed in', () => {
    const runtime = new PerlRuntime({ version: '5.24', seed: '0x1f', perturbKeys: 1 });
    expect(randBitsAfter(draw(runtime), runtime.release)).toBeUndefined();
  });
});
