// Arguments and variables need not be UTF-8, but Node reads a stray byte in them as U+FFFD. Linux still has the bytes.
// As in the output of a run, such a byte is held as a lone surrogate, U+DC80 to U+DCFF.
import { readFileSync } from 'node:fs';

import { decode } from './output';

const RAW_BYTE = /([\udc80-\udcff])/u;
const FIRST_SURROGATE = 0xdc00;

export const hasRawBytes = (text: string): boolean => RAW_BYTE.test(text);

/** Whether bytes may have been lost from it. */
export const hasReplacementCharacter = (text: string): boolean => text.includes('\ufffd');

export function toBytes(text: string): Buffer {
  const parts = text.split(RAW_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - FIRST_SURROGATE))),
  );
}

/** @param words The last arguments of this process, as Node gives them. */
export function exactArguments(words: readonly string[]): readonly string[] {
  if (!words.some(hasReplacementCharacter)) return words;
  const originals = startedWith('cmdline').slice(-words.length);
  return words.map((word, index) => (originals.at(index)?.toString() === word ? decode(originals[index]) : word));
}

/** @param value What Node gives as the value of this variable. */
export function exactVariable(name: string, value: string): string {
  if (!hasReplacementCharacter(value)) return value;
  const original = startedWith('environ').find((bytes) => bytes.toString() === `${name}=${value}`);
  return original === undefined ? value : decode(original.subarray(original.indexOf('=') + 1));
}

function startedWith(list: 'cmdline' | 'environ'): Buffer[] {
  try {
    const fields = readFileSync(`/proc/self/${list}`, 'latin1').split('\0').slice(0, -1);
    return fields.map((field) => Buffer.from(field, 'latin1'));
  } catch {
    return [];
  }
}
