// From Perl's flat key/value lists to the pairs that a PerlHash takes.
import {
  type Aggregate,
  type Expression,
  flattened,
  isCall,
  isSingleValue,
  isVariable,
  type List,
  literal,
} from '../../parsing/syntax';
import { arrayLiteral, type Code, type ListCode, term } from './code';
import { mapped } from './list-operators';
import type { Port } from './port';
import { container, containerCode, entriesOf, existingContainer } from './storage';
import { orUndef, plain, STRING } from './types';
import type { Writer } from './writer';

const itemsOf = (items: List): List =>
  flattened(items).flatMap((item) => (item.kind === 'words' ? item.words.map(literal) : item));

const isOnePair = (items: List): boolean => items.length === 2 && items.every(isSingleValue);

/** Whether the item gives whole pairs, whatever the data. */
function givesPairs(node: Expression): boolean {
  if (node.kind === 'map') return isOnePair(itemsOf(node.block.slice(-1)));
  if (isCall(node, 'reverse')) {
    const [sole, ...others] = node.operands;
    return sole?.kind === 'hash' && isVariable(sole.of) && others.length === 0;
  }
  return node.kind === 'hash' || (node.kind === 'slice' && node.withKeys);
}

/** The list as single pairs and runs of pairs, or nothing if only running it can tell what is a key. */
function inPairs(list: List): List[] | undefined {
  const items = itemsOf(list);
  const groups: List[] = [];
  for (let i = 0; i < items.length; i += groups[groups.length - 1].length) {
    const group = items.slice(i, givesPairs(items[i]) ? i + 1 : i + 2);
    if (!givesPairs(items[i]) && !isOnePair(group)) return undefined;
    groups.push(group);
  }
  return groups;
}

/** An array of `[key, value]`. Its type is that of the values. */
export function pairsOf(write: Writer, items: List): ListCode {
  const groups = inPairs(items);
  if (!groups) return pairsFromList(write.port, write.list(items));
  const codes = groups.map((group) =>
    group.length === 2 ? pair(write, group) : runOfPairs(write, group[0], groups.length > 1),
  );
  if (groups.length === 1 && groups[0].length === 1) return codes[0];
  const texts = codes.map(({ text }, index) => (groups[index].length === 2 ? text : `...${text}`));
  return term(arrayLiteral(texts), write.port.known.union(...codes.map(({ type }) => type)));
}

export function pairsFromList(port: Port, list: ListCode): ListCode {
  const isEven = list.positions && list.positions.length % 2 === 0;
  return port.call('toPairs', [list], isEven ? list.type : orUndef(list.type));
}

/** `{ ... }` */
export function anonymousHash(write: Writer, node: Expression, items: List): Code {
  const { port } = write;
  const slot = port.known.slotOf(node);
  const isPaired = inPairs(items) !== undefined;
  const contents = isPaired ? pairsOf(write, items) : write.list(items);
  port.known.add(slot, isPaired ? contents.type : orUndef(contents.type));
  port.changesHash(slot);
  if (!isPaired) port.used.add('anonHash');
  const text = `${isPaired ? 'new PerlHash' : 'anonHash'}<${port.spell.ofSlot(slot)}>(${items.length > 0 ? contents.text : ''})`;
  return containerCode(term(text, slot.type), 'hash', slot);
}

function pair(write: Writer, items: List, suffix = ''): Code {
  const [key, value] = items.map((item) => write.scalar(item));
  return term(`[${key.text}, ${value.text}]${suffix}`, value.type);
}

/** @param isSpread Whether it stands among other pairs, where TypeScript would not see that its own are pairs. */
function runOfPairs(write: Writer, node: Expression, isSpread: boolean): Code {
  const { port } = write;
  if (node.kind === 'map')
    return mapped(write, node, 'map', (last) => pair(write, itemsOf([last]), isSpread ? ' as const' : ''));
  if (node.kind === 'slice') {
    const keys = write.list(node.keys);
    const hash = container(write, node.container);
    return port.call('getKvSlice', [hash, keys], orUndef(hash.slot.type));
  }
  if (node.kind !== 'call') return entriesOf(port, existingContainer(write, node as Aggregate));
  const hash = container(write, node.operands[0] as Aggregate);
  port.changesHash(hash.slot);
  return port.call('reversePairs', [hash], plain(STRING));
}
