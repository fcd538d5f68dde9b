import { foldingUnder, hasUnevenFold } from '../characters/folding';
import { type ByteTable, bytesOf, firstCharacterOf } from '../characters/sets';
import { childrenOf, type Node } from '../tree';

export const noBytes = (): ByteTable => new Uint8Array(0x100);

export function addBytes(table: ByteTable, more: ByteTable): ByteTable {
  for (let code = 0; code < table.length; code++) table[code] |= more[code];
  return table;
}

/**
 * Adds to `table` every character below U+0100 with which a match of `node` can begin, and perhaps more.
 * @returns Whether the match can be empty, so that what follows it counts too.
 */
export function addFirstBytes(node: Node, isWide: boolean, table: ByteTable): boolean {
  const add = (child: Node): boolean => addFirstBytes(child, isWide, table);
  switch (node.kind) {
    case 'set':
      addBytes(table, bytesOf(node, isWide));
      return false;
    case 'literal':
      if (!node.caseless) table[node.text.charCodeAt(0)] = 1;
      else if (hasUnevenFold(node.text.slice(0, 3), foldingUnder(node.caseless, isWide))) table.fill(1);
      else add(firstCharacterOf(node));
      return false;
    case 'sequence':
    case 'group':
    case 'atomic':
      return childrenOf(node).every(add);
    case 'alternation':
    case 'condition':
      return childrenOf(node).map(add).includes(true);
    case 'repeat':
      return add(node.body) || node.min === 0;
    case 'anchor':
    case 'boundary':
    case 'keep':
    case 'look':
      return true;
    case 'call':
    case 'deferred':
    case 'grapheme':
    case 'reference':
      table.fill(1);
      return true;
  }
}
