import { type Capture, checkedCapture, damaged } from './format';

export const MOST_CAPTURE_BYTES = 64 * 2 ** 20;

/** Reads a capture from its bytes, its text, or what `JSON.parse` made of that. */
export function parseCapture(source: unknown): Capture {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) return checkedCapture(source);
  if ((typeof source === 'string' ? source.length : source.byteLength) > MOST_CAPTURE_BYTES) {
    throw new RangeError(
      `The capture is too large: over ${MOST_CAPTURE_BYTES / 2 ** 20} MiB. Capture a part, or pass a depth`,
    );
  }
  const text = typeof source === 'string' ? source : decode(source);
  return checkedCapture(parseJson(text.trim()));
}

function decode({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  // A capture starts with a byte-order mark or with ASCII, so two bytes tell the encoding.
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder(first === 0xff || second === 0 ? 'utf-16le' : 'utf-8').decode(bytes);
}

function parseJson(text: string): unknown {
  if (text === '') throw new Error('The capture is empty. Write one with PerlHash::Capture');
  if (text.slice(0, 4).includes('\0')) throw new Error('The capture was decoded wrongly. Pass its bytes, not its text');
  if (!text.startsWith('{')) {
    throw new Error('This is not a capture, which is JSON and starts with "{". Write one with PerlHash::Capture');
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const place = position === undefined ? '' : ` at line ${text.slice(0, Number(position)).split('\n').length}`;
    throw damaged(`its JSON is cut short or malformed${place}`);
  }
}
