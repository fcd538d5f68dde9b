// Text::ParseWords
import { regex } from '../../builtins/patterns/regex';
import { scalarNamed } from '../../builtins/program/packages';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';

type Words = (string | undefined)[];

const QUOTED = /^(["'])((?:(?!\1)[^\\]|\\.)*)\1/s;

/** In scalar context, each of these functions gives the number of words. */
function counting<Args extends unknown[], Item>(
  split: (...args: Args) => Item[],
): ((...args: Args) => Item[]) & { scalar: (...args: Args) => number } {
  return Object.assign(split, { scalar: (...args: Args) => split(...args).length });
}

function unescape(text: string, quote: string | undefined): string {
  if (quote !== "'") return text.replace(/\\(.)/gs, '$1');
  return isTrue(scalarNamed('Text::ParseWords::PERL_SINGLE_QUOTE').value) ? text.replace(/\\([\\'])/g, '$1') : text;
}

/** Splits a line where `delimiter` matches outside quotes. A quote that is not closed leaves no words at all. */
export const parse_line = counting((delimiter: Scalar, keep: Scalar, line: Scalar): Words => {
  const bare = regex(`^((?:\\\\.|[^\\\\"'])*?)(\\z|(?:${toPerlString(delimiter)})|(?!^)(?=["']))`, 's');
  const words: Words = [];
  let word: string | undefined;
  for (let rest = toPerlString(line); rest !== '';) {
    const quoted = QUOTED.exec(rest);
    const match = quoted ?? bare.exec(rest);
    if (match === null || match[0] === '') return [];
    rest = rest.slice(match[0].length);
    const [kept, inside] = quoted ? [quoted[0], quoted[2]] : [match[1], match[1]];
    word = (word ?? '') + (isTrue(keep) ? kept : unescape(inside, quoted?.[1]));
    if (!quoted && match[2] !== '') {
      words.push(word);
      if (keep === 'delimiters') words.push(match[2]);
      word = undefined;
    }
    if (rest === '') words.push(word);
  }
  return words;
});

/** The words of each line, or no lines if one of them is faulty. */
function eachLine(lines: readonly string[], split: (line: string) => Words): Words[] {
  const rows = lines.map(split);
  return rows.some((words, i) => words.length === 0 && lines[i] !== '') ? [] : rows;
}

export const nested_quotewords = counting((delimiter: Scalar, keep: Scalar, lines: readonly Scalar[] = []): Scalar[] =>
  eachLine(lines.map(toPerlString), (line) => parse_line(delimiter, keep, line)),
);

export const quotewords = counting((delimiter: Scalar, keep: Scalar, lines: readonly Scalar[] = []): Words =>
  eachLine(lines.map(toPerlString), (line) => parse_line(delimiter, keep, line)).flat(),
);

export const shellwords = counting((lines: readonly Scalar[] = []): string[] => {
  const trimmed = lines.map((line) => toPerlString(line).replace(/^[ \t-\r]+/, ''));
  return eachLine(trimmed, (line) => parse_line('\\s+', 0, line))
    .flat()
    .filter((word) => word !== undefined);
});
