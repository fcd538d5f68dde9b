// What a module lets others import, read off its assignments to `@EXPORT`, `@EXPORT_OK` and `%EXPORT_TAGS`.
import { constantText, constantWords } from '../../language/analyse/constants';
import { flatItems, isBuiltin } from '../../language/analyse/nodes';
import type { Block, Expression, Node, Variable } from '../../language/parse/syntax';
import { childrenOf } from '../../language/walk';

export interface Exports {
  readonly byDefault: readonly string[];
  readonly tags: Readonly<Record<string, readonly string[]>>;
}

function variableIn(node: Expression): Variable | undefined {
  const variable = node.kind === 'declaration' && node.variables.length === 1 ? node.variables[0] : node;
  return variable?.kind === 'variable' ? variable : undefined;
}

export function exportsOf(body: Block): Exports {
  const arrays = new Map<string, string[]>();
  const tags: Record<string, string[]> = Object.create(null) as Record<string, string[]>;
  const ownName = ({ name }: Variable): string => name.replace(/.*::/, '');
  const isTags = (node: Expression): boolean =>
    variableIn(node)?.sigil === '%' && ownName(variableIn(node)!) === 'EXPORT_TAGS';

  function lookUp(node: Expression): string[] | undefined {
    if (node.kind === 'variable' && node.sigil === '@') return arrays.get(ownName(node));
    if (node.kind === 'reference') return lookUp(node.operand);
    if (node.kind === 'dereference') return constantWords(node.reference, lookUp);
    if (node.kind === 'hashElement' && isTags(node.hash)) return tags[constantText(node.key) ?? ''];
    // `map { @$_ } values %EXPORT_TAGS`
    const [list] = isBuiltin(node, 'map') ? node.args : [];
    return isBuiltin(list, 'values') && isTags(list.args[0]) ? Object.values(tags).flat() : undefined;
  }
  const wordsOf = (nodes: readonly Expression[]): string[] =>
    flatItems(nodes).flatMap((item) => constantWords(item, lookUp) ?? []);

  function read(node: Node): void {
    if (node.kind === 'assignment') {
      const { target, value } = node;
      const variable = variableIn(target);
      if (variable?.sigil === '@') arrays.set(ownName(variable), wordsOf([value]));
      else if (target.kind === 'hashElement' && isTags(target.hash))
        tags[constantText(target.key) ?? ''] = wordsOf([value]);
      else if (isTags(target)) {
        const items = flatItems([value]);
        for (let i = 0; i + 1 < items.length; i += 2) tags[constantText(items[i]) ?? ''] = wordsOf([items[i + 1]]);
      }
    } else if (isBuiltin(node, 'push') && node.args[0].kind === 'variable') {
      const name = ownName(node.args[0]);
      arrays.set(name, [...(arrays.get(name) ?? []), ...wordsOf(node.args.slice(1))]);
    } else if (node.kind !== 'sub') childrenOf(node).forEach(read);
  }
  read(body);
  return { byDefault: arrays.get('EXPORT') ?? [], tags };
}

/** The names that an import list asks for, by Exporter's rules. Subs have no sigil. */
export function chooseImports({ byDefault, tags }: Exports, words: readonly string[] | undefined): string[] {
  const chosen = new Set(words === undefined || words[0]?.startsWith('!') ? byDefault : []);
  for (const word of words ?? []) {
    const [, isDropped, isTag, name] = /^(!?)(:?)(.*)/s.exec(word)!;
    const names = isTag ? (name === 'DEFAULT' ? byDefault : Object.hasOwn(tags, name) ? tags[name] : []) : [name];
    for (const each of names) {
      if (isDropped) chosen.delete(each);
      else chosen.add(each);
    }
  }
  return [...chosen].map((name) => name.replace(/^&/, '')).filter((name) => /^[$@%]?[a-zA-Z_]\w*$/.test(name));
}
