// The TypeScript for a type, and for a new hash of one.
import {
  ENCODINGS,
  isContainer,
  isNothing,
  isOnly,
  Kind,
  mayBe,
  NUMERIC,
  type Slot,
  type Type,
  whenDefined,
} from '../../language/analyse/types';
import { core, io } from '../print/build';
import type { Code, Interface, TypeNode } from '../print/tree';
import type { Value } from './context';
import { classHolding } from './variables/classes';

const keyword = (text: string): TypeNode => ({ kind: 'keyword', text });
export const SCALAR_NODE: TypeNode = { kind: 'reference', target: core('Scalar') };
export const VOID_NODE = keyword('void');

export function typeNode(type: Type, depth: number = 0): TypeNode {
  // The depth only runs out in an early pass, before a type that contains itself has been widened.
  if (mayBe(type, Kind.anything) || isNothing(type) || depth > 10) return SCALAR_NODE;
  const members: TypeNode[] = [];
  const owner = classHolding(type.hash);
  if (type.hash) members.push(owner ? { kind: 'class', binding: owner.binding } : hashTypeNode(type.hash, depth + 1));
  if (type.array) members.push({ kind: 'arrayOf', element: typeNode(type.array.type, depth + 1) });
  if (mayBe(type, Kind.handle)) members.push({ kind: 'reference', target: io('FileHandle') });
  const keywords = {
    RegExp: Kind.pattern,
    string: Kind.string,
    number: NUMERIC,
    bigint: Kind.big,
    boolean: Kind.boolean,
    undefined: Kind.undefined,
  };
  for (const [text, kinds] of Object.entries(keywords)) if (mayBe(type, kinds)) members.push(keyword(text));
  return members.length === 1 ? members[0] : { kind: 'union', members };
}

/** The type that a name for this value needs. TypeScript would take an array literal's from its items. */
export function annotationFor({ code, type }: Value): TypeNode | undefined {
  return code.kind === 'array' || (type.array !== undefined && code.kind !== 'call' && code.kind !== 'variable')
    ? typeNode(type)
    : undefined;
}

export function arrayTypeNode(element: Type): TypeNode {
  return { kind: 'arrayOf', element: typeNode(element) };
}

/** Whether TypeScript gives a `let` the type of its slot from the first value alone. */
export function isInferable(slotType: Type, first: Type): boolean {
  if (isContainer(slotType)) return slotType.hash !== undefined && first.hash !== undefined && slotType.kinds === 0;
  return [Kind.string, NUMERIC, Kind.boolean, Kind.handle].some(
    (kinds) => isOnly(slotType, kinds) && isOnly(first, kinds),
  );
}

const interfaces = new WeakMap<Slot, Interface>();

function fieldsNode(slot: Slot): TypeNode {
  const { root } = slot;
  const declaration = interfaces.get(root) ?? {
    get wanted() {
      return [root.name ?? 'Fields'];
    },
    fields: () =>
      [...root.fields!].map(([key, { held }]) => {
        const isOptional = !root.alwaysHas(key);
        return { key, isOptional, type: typeNode(isOptional ? definedIfAny(held) : held) };
      }),
  };
  interfaces.set(root, declaration);
  return { kind: 'interface', declaration };
}

/** For a place where `?` says that it may be `undefined`. */
export function definedIfAny(type: Type): Type {
  return isNothing(whenDefined(type)) ? type : whenDefined(type);
}

export function hashTypeNode(elements: Slot, depth: number = 0): TypeNode {
  if (elements.fields) return { kind: 'reference', target: core('PerlRecord'), argument: fieldsNode(elements) };
  return { kind: 'reference', target: core('PerlHash'), argument: typeNode(elements.held, depth) };
}

/** A new hash whose elements are of this slot, with these pairs. For a record, they are an object. */
export function newHash(elements: Slot, pairs?: Code, maker: unknown = 'plain'): Code {
  elements.madeBy(maker);
  if (pairs === undefined) elements.madeWith([]);
  if (elements.fields === undefined)
    return {
      kind: 'call',
      isNew: true,
      callee: core('PerlHash'),
      typeArgument: typeNode(elements.held),
      args: pairs ? [pairs] : [],
    };
  return {
    kind: 'call',
    callee: core('record'),
    typeArgument: fieldsNode(elements),
    args: [pairs ?? { kind: 'object', properties: [] }],
  };
}

/** Whether TypeScript has one type for a slot's and for that of something that the slot has accepted. */
export function isSameType(slotType: Type, accepted: Type): boolean {
  const widened = ({ kinds }: Type): number =>
    kinds & Kind.anything ? Kind.anything : (kinds & ~ENCODINGS) | (kinds & NUMERIC && NUMERIC);
  return widened(slotType) === widened(accepted) && isContainer(slotType) === isContainer(accepted);
}
