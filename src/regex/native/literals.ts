// When a pattern can stand in TypeScript as a literal: by itself, or inside `qr`.
import { lengthsOf } from '../analyse/lengths';
import { isAnchored, leadingRuns } from '../analyse/shortcuts';
import { hasUnevenFold } from '../characters/folding';
import { contains, type Node, type Tree } from '../tree';
import { textToCheck } from './engine';
import { suitsJavaScript } from './suitability';

export interface NativeLiteral {
  readonly source: string;
  readonly flags: string;
}

// These take the syntax that Perl, Node 20 and tsc all read in the same way, and nothing else.
const CHARACTER_ESCAPE = /\\(?:[ -/:-@[-`{-~fnrt]|x[\da-fA-F]{2}|0(?!\d))/.source;
const MEMBER = `${CHARACTER_ESCAPE}|\\\\[dDsSwWhHvVea]|\\[:\\^?[a-z]+:\\]|(?![\\\\\\]])[ -~]`;
const TOKEN = new RegExp(
  [
    CHARACTER_ESCAPE,
    /\\(?:[dDsSwWhHvVeaAzZGKRX]|[bB](?!\{)|[1-9](?!\d))/.source,
    `\\[\\^?(?!\\^?\\])(?:${MEMBER})+?\\]`,
    /\((?:\?(?::|<?[=!]|<[A-Za-z_]\w*>)|(?![?*]))/.source,
    /\{\d+,?\d*\}|(?![\\[({])[ -~]/.source,
  ].join('|'),
  'gy',
);

/** The parts of the source, if they are all of that syntax and JavaScript accepts the whole. */
function tokensOf(source: string, flags: string): string[] | undefined {
  const tokens = source.match(TOKEN);
  if (tokens?.join('') !== source) return undefined;
  const names = tokens.filter((token) => /^\(\?<\w/.test(token));
  // Only later versions of Node allow a name twice, and tsc allows no quantifier after a look around.
  if (new Set(names).size < names.length || hasQuantifiedLook(tokens)) return undefined;
  return isValid(source, flags) ? tokens : undefined;
}

function hasQuantifiedLook(tokens: readonly string[]): boolean {
  const openings: string[] = [];
  return tokens.some((token, i) => {
    if (token.startsWith('(')) openings.push(token);
    return token === ')' && /[=!]$/.test(openings.pop() ?? '') && /^[*+?{]/.test(tokens[i + 1] ?? '');
  });
}

function isValid(source: string, flags: string): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}

export function fitsQr(source: string, flags: string): boolean {
  return /^[imsu]*$/.test(flags) && tokensOf(source, flags) !== undefined;
}

/** Whether the node, as it is written, means the same to JavaScript in any text. */
function readsTheSame(node: Node): boolean {
  switch (node.kind) {
    case 'literal':
      // Unicode also folds the Kelvin sign to `k`, a long `s` to `s`, and ligatures to their letters.
      return !node.caseless || (!/[^\0-\x7f]|[ks]/i.test(node.text) && !hasUnevenFold(node.text, 'unicode'));
    case 'set': {
      const hasOddCase = ([first, last]: readonly number[]): boolean =>
        last > 0x7f || [...'KSks'].some((letter) => letter.charCodeAt(0) >= first && letter.charCodeAt(0) <= last);
      return node.classes.length === 0 && !(node.caseless && node.ranges.some(hasOddCase));
    }
    case 'anchor':
      return node.place === 'start' || node.place === 'end';
    case 'atomic':
    case 'boundary':
      return false;
    default:
      return true;
  }
}

export function nativeLiteralOf(source: string, letters: string, tree: Tree): NativeLiteral | undefined {
  const { root } = tree;
  const tokens = /[xn]/.test(letters) ? undefined : tokensOf(source, '');
  if (!tokens || !suitsJavaScript(tree) || contains(root, (node) => !readsTheSame(node) || isEmptyOption(node, root))) {
    return undefined;
  }
  if (leadingRuns(root).length > 0 || textToCheck(root) !== '') return undefined;
  // JavaScript finds an empty match in the middle of a character above U+FFFF.
  if (lengthsOf(root, root).min === 0 && !isAnchored(root, 'start')) return undefined;

  const isDotAll = letters.includes('s') && tokens.includes('.');
  const needsUnicode = contains(root, (node) => node.kind === 'set' && node.isNegated);
  const flags = (letters.includes('i') ? 'i' : '') + (isDotAll ? 's' : '') + (needsUnicode ? 'u' : '');
  const respelled = tokens.map((token) => respell(token, isDotAll)).join('');
  return isValid(respelled, flags) ? { source: new RegExp(respelled).source, flags } : undefined;
}

/** JavaScript's `?` rejects an empty match of what stands before it. */
function isEmptyOption(node: Node, root: Node): boolean {
  return node.kind === 'repeat' && lengthsOf(node.body, root).min === 0;
}

const RESPELLED = new Map(
  Object.entries({ '\\A': '^', '\\z': '$', '\\e': '\\x1b', '\\a': '\\x07', ']': '\\]', '}': '\\}' }),
);

function respell(token: string, isDotAll: boolean): string {
  if (token === '.' && !isDotAll) return '[^\\n]';
  if (token.startsWith('['))
    return token.replace(/\\./g, (escape) => (escape === '\\-' ? escape : respell(escape, true)));
  // The `u` flag allows no needless escape, such as `\@`.
  return RESPELLED.get(token) ?? (/^\\[ !"#%&',:;<=>@_`~-]$/.test(token) ? token[1] : token);
}
