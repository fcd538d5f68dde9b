// File::Glob's `csh_glob`, which is behind Perl's `glob` and `<*.c>`.
import { lstatSync } from 'node:fs';

import { lc } from '../../builtins/text';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { bytesOf } from '../encoding';
import { codeOf } from '../errno';
import { namesIn } from '../handles/file-handle';
import { variableNamed } from '../process';
import { systemPath } from '../system';
import { getpwnam, getpwuid } from './users';

const HOME_FIELD = 7;

/** A word is made of quoted parts, escaped characters, and whatever else is not a space. */
const WORD = /(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|[^ \t-\r])+/gs;
const QUOTED_OR_ESCAPED = /"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|\\./gs;
/** An escaped character, a set in brackets, or any other character. */
const TOKEN = /\\.|\[!?(?:\\.|[^\\])(?:\\.|[^\]\\])*\]|./gs;

/** `glob $pattern`: for each of its words and each choice in braces, the paths that match, in alphabetical order. */
export function glob(pattern: Scalar): string[] {
  const words = (bytesOf(pattern).match(WORD) ?? []).map((word) =>
    word.replace(QUOTED_OR_ESCAPED, (all, double?: string, single?: string) => double ?? single ?? all),
  );
  return words.flatMap(expandBraces).map(expandTilde).flatMap(matchingPaths);
}

function expandBraces(word: string): string[] {
  const tokens: string[] = word.match(TOKEN) ?? [];
  const start = tokens.indexOf('{');
  if (start < 0 || word === '{}') return [word];
  const choices = [''];
  for (let index = start + 1, depth = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (depth === 0 && token === '}') {
      const [before, after] = [tokens.slice(0, start).join(''), tokens.slice(index + 1).join('')];
      if (index === start + 1) return expandBraces(`${before}\\{\\}${after}`);
      return choices.flatMap((choice) => expandBraces(before + choice + after));
    }
    depth += Number(token === '{') - Number(token === '}');
    if (depth === 0 && token === ',') choices.push('');
    else choices[choices.length - 1] += token;
  }
  return [word];
}

function expandTilde(word: string): string {
  return word.replace(/^~([^/]*)/, (all, user: string) => {
    const home = user
      ? getpwnam(user)[HOME_FIELD]
      : (variableNamed('HOME') ?? getpwuid(process.getuid?.())[HOME_FIELD]);
    return home === undefined ? all : toPerlString(home).replace(/[\\*?[]/g, '\\$&');
  });
}

const unescaped = (text: string): string => text.replace(/\\(.)/gs, '$1');
const isWildcard = (token: string): boolean => token === '*' || token === '?' || /^\[./s.test(token);

/** A word without a wildcard stands for itself, whether there is such a file or not. */
function matchingPaths(word: string): string[] {
  if (!word.match(TOKEN)?.some(isWildcard)) return [unescaped(word)];
  let paths = [''];
  for (const part of word.match(/\/+|[^/]+/g)!) {
    const tokens = part.match(TOKEN)!;
    if (tokens.some(isWildcard)) {
      const pattern = new RegExp(
        `^${unescaped(tokens[0]) === '.' ? '' : '(?!\\.)'}${tokens.map(toSource).join('')}$`,
        's',
      );
      paths = paths.flatMap((folder) =>
        entriesOf(folder).flatMap((name) => (pattern.test(name) ? [folder + name] : [])),
      );
    } else {
      paths = paths.map((path) => path + unescaped(part));
    }
  }
  return paths.filter((path) => quietly(() => lstatSync(systemPath(path)))).sort(alphabetically);
}

function entriesOf(folder: string): string[] {
  return quietly(() => ['.', '..', ...namesIn(folder || '.')]) ?? [];
}

function quietly<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    codeOf(error);
    return undefined;
  }
}

const literal = (token: string): string =>
  `\\x${token
    .charCodeAt(token.length - 1)
    .toString(16)
    .padStart(2, '0')}`;

function toSource(token: string): string {
  if (token === '*') return '.*';
  if (token === '?') return '.';
  if (!isWildcard(token)) return literal(token);
  const isNegated = token[1] === '!' && token.length > 3;
  const members = token
    .slice(isNegated ? 2 : 1, -1)
    .replace(/(\\.|.)(?:-(\\.|.))?/gs, (_, first: string, last: string = first) =>
      literal(first) <= literal(last) ? `${literal(first)}-${literal(last)}` : '',
    );
  return `[${isNegated ? '^' : ''}${members}]`;
}

/** Case counts only between names that differ in nothing else. */
function alphabetically(a: string, b: string): number {
  const [left, right] = lc(a) === lc(b) ? [a, b] : [lc(a), lc(b)];
  return left < right ? -1 : Number(left > right);
}
