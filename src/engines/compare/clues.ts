// What the two outputs themselves say about the cause.
import { keyText } from './close-ups';
import { firstParting } from './parting';
import type { BySide, Side } from './sides';
import type { Pair } from './verdict';

/** Not a part of an IP address or a version. */
const NUMBER = /((?<!\d\.?)-?\d+(?:\.\d+)?(?:e[-+]?\d+)?(?!\.?\d))/i;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
const JAVASCRIPT_WORDS = ['undefined', 'Infinity', '[object Object]'];
/** With room for the error of a subtraction. */
const HALF = 0.500001;
const MOST_KEYS_SOUGHT = 1000;

export class Clues {
  /** Of the output that differs, from the first line that does. */
  private readonly lines: BySide<readonly string[]>;

  constructor(pair: Pair) {
    const { output, line = 1 } = firstParting(pair.perl, pair.port) ?? {};
    const linesOf = (side: Side): readonly string[] =>
      pair[side].outcomes[0].compared.find(({ name }) => name === output)?.lines.slice(line - 1) ?? [];
    this.lines = { perl: linesOf('perl'), port: linesOf('port') };
  }

  /** Whether the first line that differs has the same words and numbers, as with `0.33` and `0.333`, or other padding. */
  get isOnlyFormat(): boolean {
    const [perl, port] = [this.lines.perl.at(0), this.lines.port.at(0)].map((line) => line?.split(NUMBER));
    if (perl === undefined || perl.length !== port?.length) return false;
    const isAlike = (piece: string, index: number): boolean =>
      index % 2 === 1 ? isRounding(piece, port[index]) : piece.replace(/\s/g, '') === port[index].replace(/\s/g, '');
    return perl.every(isAlike);
  }

  /** Such as `undefined`, if only the port has it in the first line that differs. */
  get javaScriptWord(): string | undefined {
    const [[perl = ''], [port = '']] = [this.lines.perl, this.lines.port];
    return JAVASCRIPT_WORDS.find((word) => hasWord(port, word) && !hasWord(perl, word));
  }

  get isSameLinesReordered(): boolean {
    const [perl, port] = [this.lines.perl, this.lines.port].map((lines) => lines.toSorted());
    return perl.length > 1 && perl.length === port.length && perl.every((line, index) => line === port[index]);
  }

  /** Whether the first line that differs has a key on the side that alone has that key, and not on the other. */
  showsKey(loneKeys: BySide<readonly string[]>): boolean {
    const [perl, port] = [this.lines.perl, this.lines.port].map(([line = '']) => keyText(line));
    const shows = (keys: readonly string[], own: string, other: string): boolean =>
      keys.slice(0, MOST_KEYS_SOUGHT).some((key) => hasWord(own, key) && !hasWord(other, key));
    return shows(loneKeys.perl, perl, port) || shows(loneKeys.port, port, perl);
  }
}

function isRounding(a: string, b: string): boolean {
  const [first, second] = [a, b].map((number) => /\.(\d+)$/.exec(number)?.[1].length ?? 0);
  const distance = Math.abs(Number(a) - Number(b));
  // `%d` cuts decimals off, and `%.2f` rounds them.
  const [shorter, longer] = first < second ? [a, b] : [b, a];
  const isRounded = distance <= HALF * 10 ** -Math.min(first, second);
  return distance === 0 || (first !== second && (isRounded || longer.startsWith(`${shorter}.`)));
}

function hasWord(line: string, word: string): boolean {
  if (word === '') return false;
  for (let at = line.indexOf(word); at >= 0; at = line.indexOf(word, at + 1)) {
    if (!WORD_CHARACTER.test(line.charAt(at - 1) + line.charAt(at + word.length))) return true;
  }
  return false;
}
