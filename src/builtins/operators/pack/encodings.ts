// The formats that spell bytes as other characters: bits, hexadecimal digits and uuencoding.

/** For `b`, `B`, `h` and `H`: how many bits a digit has, and where in its byte each digit goes. */
function layoutOf(code: string): { bits: number; perByte: number; shiftOf: (digit: number) => number } {
  const bits = code === 'b' || code === 'B' ? 1 : 4;
  const perByte = 8 / bits;
  const isHighFirst = code === 'B' || code === 'H';
  return {
    bits,
    perByte,
    shiftOf: (digit) => bits * (isHighFirst ? perByte - 1 - (digit % perByte) : digit % perByte),
  };
}

export function packDigits(code: string, digits: string, count: number): string {
  const { bits, perByte, shiftOf } = layoutOf(code);
  let bytes = '';
  for (let first = 0; first < count; first += perByte) {
    let byte = 0;
    for (let i = first; i < Math.min(first + perByte, count, digits.length); i++) {
      const unit = digits.charCodeAt(i);
      const isLetter = bits === 4 && (unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a;
      byte |= ((isLetter ? unit + 9 : unit) & ((1 << bits) - 1)) << shiftOf(i);
    }
    bytes += String.fromCharCode(byte);
  }
  return bytes;
}

/** Up to `count` digits from `start` on, and the number of bytes that they take. */
export function unpackDigits(code: string, bytes: string, start: number, count: number): [string, number] {
  const { bits, perByte, shiftOf } = layoutOf(code);
  const length = Math.min(count, (bytes.length - start) * perByte);
  let digits = '';
  for (let i = 0; i < length; i++) {
    digits += '0123456789abcdef'[(bytes.charCodeAt(start + Math.floor(i / perByte)) >> shiftOf(i)) & ((1 << bits) - 1)];
  }
  return [digits, Math.ceil(length / perByte)];
}

function uuCharacter(bits: number): string {
  return String.fromCharCode(0x20 + (bits & 0x3f || 0x40));
}

export function uuencode(bytes: string, count: number): string {
  const perLine = count <= 2 || count === Infinity ? 45 : Math.min(count - (count % 3), 63);
  let encoded = '';
  for (let start = 0; start < bytes.length; start += perLine) {
    const line = bytes.slice(start, start + perLine);
    encoded += uuCharacter(line.length);
    for (let i = 0; i < line.length; i += 3) {
      const byteAt = (offset: number): number => line.charCodeAt(i + offset) & 0xff;
      const bits = (byteAt(0) << 16) | (byteAt(1) << 8) | byteAt(2);
      encoded += uuCharacter(bits >> 18) + uuCharacter(bits >> 12) + uuCharacter(bits >> 6) + uuCharacter(bits);
    }
    encoded += '\n';
  }
  return encoded;
}

/** The bytes of the lines from `start` on, and where these end. */
export function uudecode(encoded: string, start: number): [string, number] {
  let position = start;
  const isDigit = (): boolean => encoded[position] >= ' ' && encoded[position] <= '`';
  const next = (): number => (isDigit() ? (encoded.charCodeAt(position++) - 0x20) & 0x3f : 0);
  let bytes = '';
  while (isDigit() && encoded[position] !== ' ') {
    for (let left = next(); left > 0 && position < encoded.length; left -= 3) {
      const bits = (next() << 18) | (next() << 12) | (next() << 6) | next();
      bytes += String.fromCharCode(bits >> 16, (bits >> 8) & 0xff, bits & 0xff).slice(0, left);
    }
    // A checksum may stand before the end of the line.
    if (encoded[position] === '\n') position++;
    else if (encoded[position + 1] === '\n') position += 2;
  }
  return [bytes, position];
}
