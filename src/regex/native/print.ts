import { lengthsOf } from '../analyse/lengths';
import { asSet, firstCharacterOf, printCharacter, printSet } from '../characters/sets';
import { type CharacterSet, type Literal, type Node, nodesOf, type AnchorPoint, type Repeat, type Tree } from '../tree';

/** The end of the text. Unlike `$`, it keeps its meaning inside a larger pattern with the `m` flag. */
const END = '(?![^])';

/** In a wide text, V8 finds no character in the middle of one above U+FFFF, and so would find `END` there. */
const placesFor = (end: string): Record<AnchorPoint, string> => ({
  start: '^',
  lineStart: `(?:^|(?<=\\n)(?!${end}))`,
  end,
  lastLineEnd: `(?=\\n?${end})`,
  lineEnd: `(?=\\n|${end})`,
  // The engine runs such a pattern with the `y` flag.
  pos: '',
});

export interface Printed {
  readonly source: string;
  /** For each of Perl's groups, its number in `source`. An atomic group takes up a number of its own. */
  readonly numbers: readonly number[];
  /** The matches of `source` have just Perl's groups and names. */
  readonly hasSameGroups: boolean;
}

const ONLY_IN_PERL = new Set<Node['kind']>(['call', 'condition', 'deferred', 'grapheme', 'keep']);

/** Whether JavaScript has a form for each node, and each group has a number of its own, as it has not in `(?|...)`. */
export function hasJavaScriptForm({ root, groupCount }: Tree): boolean {
  const nodes = nodesOf(root);
  return (
    nodes.filter(({ kind }) => kind === 'group').length === groupCount &&
    !nodes.some(({ kind }) => ONLY_IN_PERL.has(kind))
  );
}

/**
 * The JavaScript for a pattern that suits it. For a wide subject it needs the `u` flag.
 * @param guarded Repeats that are to match only from the start of a run of their characters.
 */
export function printPattern(tree: Tree, isWide: boolean, guarded: readonly Repeat[] = []): Printed {
  const places = placesFor(isWide ? '$' : END);
  const names = new Map([...tree.names].map(([name, [number]]) => [number, name]));
  const hasPlainNames = [...tree.names].every(([name, groups]) => groups.length === 1 && /^[\w$]+$/.test(name));
  const numbers = [0];
  let lastNumber = 0;

  function print(node: Node): string {
    switch (node.kind) {
      case 'literal':
        return printLiteral(node, isWide);
      case 'set':
        return printSet(node, isWide);
      case 'sequence':
        return node.items.map(print).join('');
      case 'alternation':
        return `(?:${node.branches.map(print).join('|')})`;
      case 'group':
        numbers[node.number] = ++lastNumber;
        return `(${hasPlainNames && names.has(node.number) ? `?<${names.get(node.number)}>` : ''}${print(node.body)})`;
      case 'repeat':
        return printRepeat(node);
      case 'atomic':
        return printAtomic(node.body);
      case 'look':
        return `(?${node.isBehind ? '<' : ''}${node.isNegated ? '!' : '='}${print(node.body)})`;
      case 'anchor':
        return places[node.place];
      case 'boundary':
        return printBoundary(node.word, node.isNegated, isWide);
      case 'reference':
        return `(?:\\${numbers[node.groups[0]] ?? node.groups[0]})`;
      default:
        throw new Error(`JavaScript's patterns have nothing for a ${node.kind}`);
    }
  }

  function printRepeat(repeat: Repeat): string {
    const { min, max, isLazy, body } = repeat;
    const lazy = isLazy ? '?' : '';
    const set = asSet(body);
    const once = set ? printSet(set, isWide) : `(?:${print(body)})`;
    if (guarded.includes(repeat)) {
      // With a character first, V8 can still skip quickly to where a match may begin.
      return min === 0 ? `(?<!${once})${once}*${lazy}` : `${once}(?<!${once}{2})${once}*${lazy}`;
    }
    // JavaScript's `?` rejects an empty match, and an alternation does not.
    if (max === 1 && lengthsOf(body, tree.root).min === 0) return isLazy ? `(?:|${once})` : `(?:${once}|)`;
    return `${once}{${min},${max === Infinity ? '' : max}}${lazy}`;
  }

  function printAtomic(body: Node): string {
    const set = body.kind === 'repeat' && body.max === Infinity && !body.isLazy && asSet(body.body);
    if (set) return `${print(body)}(?!${printSet(set, isWide)})`;
    // Nothing backtracks into a lookahead, and a reference then steps over what it has found.
    const number = ++lastNumber;
    return `(?=(${print(body)}))(?:\\${number})`;
  }

  const source = print(tree.root);
  return { source, numbers, hasSameGroups: hasPlainNames && lastNumber === tree.groupCount };
}

function printLiteral(literal: Literal, isWide: boolean): string {
  return literal.text.replace(literal.caseless ? /[^\d _]/gu : /[^\w ]/gu, (text) => {
    const code = text.codePointAt(0)!;
    const hasCases = literal.caseless !== undefined && (code > 0x7f || /[a-z]/i.test(text));
    if (hasCases && !isWide && code <= 0x7f) return `[${text.toUpperCase()}${text.toLowerCase()}]`;
    if (hasCases || (code > 0xff && !isWide)) return printSet(firstCharacterOf({ ...literal, text }), isWide);
    return printCharacter(code);
  });
}

function printBoundary(word: CharacterSet, isNegated: boolean, isWide: boolean): string {
  const members = printSet(word, isWide);
  if (members === '[0-9A-Z_a-z]') return isNegated ? '\\B' : '\\b';
  const [ifAfterWord, otherwise] = isNegated ? '=!' : '!=';
  return `(?:(?<=${members})(?${ifAfterWord}${members})|(?<!${members})(?${otherwise}${members}))`;
}
