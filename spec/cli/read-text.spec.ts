import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { splitLines } from '../../src/cli/decode-text';
import { readText, type TextOptions } from '../../src/cli/read-text';
import { temporaryFolder } from '../support/cli';

const folder = temporaryFolder();
const file = join(folder, 'input.txt');

function read(bytes: Buffer | string, options?: TextOptions) {
  writeFileSync(file, bytes);
  return readText(file, options);
}

const ENCODERS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-16LE': (text: string) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text: string) => Buffer.from(text, 'utf16le').swap16(),
};

describe.each(Object.entries(ENCODERS))('a file in %s', (_name, encode) => {
  const texts = ['', 'a', 'pear\nfig\n', 'café\r\nZoë', 'привет\nмир\n', '一つ\n上下\n日本語\n', '🐪\r🐫\r'];

  test.each(texts)('gives %j, with a byte-order mark or without', async (text) => {
    expect(await read(encode(text))).toBe(text);
    expect(await read(encode(`\ufeff${text}`))).toBe(text);
  });

  test('loses the mark of each file that it was joined from', async () => {
    expect(await read(encode('\ufeffa\n\ufeffb\n'))).toBe('a\nb\n');
  });
});

test('a legacy code page is refused by line, until --encoding names it', async () => {
  const bytes = Buffer.from('tea\r\ncaf\xe9 \x80\r\n', 'latin1');
  await expect(read(bytes)).rejects.toThrow(/input.txt: line 2 is not valid UTF-8.*--encoding windows-1252/);
  expect(await read(bytes, { encoding: 'windows-1252' })).toBe('tea\r\ncafé €\r\n');
  expect(await read(bytes, { encoding: 'latin1' })).toBe('tea\r\ncafé \x80\r\n');
  expect(await read(Buffer.from('93fa967b', 'hex'), { encoding: 'shift_jis' })).toBe('日本');
});

test.each([
  ['utf-8', 'a\0b\n', ENCODERS['UTF-8']],
  ['utf-8', 'ab\n\0c\n', ENCODERS['UTF-8']],
  ['utf-8', 'pear\0fig\0kiwi\0', ENCODERS['UTF-8']],
  ['utf-16le', 'привет', ENCODERS['UTF-16LE']],
  ['utf16be', '一二三', ENCODERS['UTF-16BE']],
])('ambiguous bytes need --encoding %s to give %j', async (encoding, text, encode) => {
  await expect(read(encode(text))).rejects.toThrow(/ambiguous.*--encoding/);
  expect(await read(encode(text), { encoding })).toBe(text);
});

test('a byte-order mark wins over --encoding', async () => {
  expect(await read('\ufeffcafé', { encoding: 'windows-1252' })).toBe('café');
});

test('what cannot be decoded is named', async () => {
  await expect(read('a', { encoding: 'klingon' })).rejects.toThrow('the encoding klingon is not supported');
  await expect(read(Buffer.from('fffe000061000000', 'hex'))).rejects.toThrow('utf-32le is not supported');
  await expect(read(Buffer.from('fffe61000a0062', 'hex'))).rejects.toThrow('line 2 is not valid UTF-16LE');
});

test('what cannot be opened is named', async () => {
  await expect(readText(join(folder, 'absent'))).rejects.toThrow('absent: there is no such file');
  await expect(readText(folder)).rejects.toThrow('it is a directory');
});

test('a file past the limit is refused by its size', async () => {
  expect(await read('abcd', { mostBytes: 4 })).toBe('abcd');
  await expect(read('abcde', { mostBytes: 4 })).rejects.toThrow('larger than the limit');
  truncateSync(file, 128 * 2 ** 20 + 1);
  await expect(readText(file)).rejects.toThrow('larger than the limit of 128 MiB');
});

test('lines end in any way, and an empty one counts', () => {
  expect(splitLines('a\nb\r\nc\r\rd')).toEqual(['a', 'b', 'c', '', 'd']);
  expect(splitLines('a\n\n')).toEqual(['a', '']);
  expect(splitLines('')).toEqual([]);
});
