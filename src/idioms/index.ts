export { type Alias, alias, aliasValues } from './aliases';
export { arrayEach, arrayKeys, arrayValues } from './array-iterators';
export { arrayAt, hashAt } from './autovivify';
export { anonHash, flatten, reversePairs, toPairs } from './flat-lists';
export { hasKeys, resetIterator } from './keys-in-context';
export { type LexicalHash, lexicalHash } from './lexical';
export { type Local, localScope } from './local';
export { multiKey, SUBSCRIPT_SEPARATOR } from './multi-key';
export {
  addTo,
  appendTo,
  decrement,
  definedOrAssign,
  increment,
  orAssign,
  preDecrement,
  preIncrement,
  update,
} from './operators';
export { record } from './record';
export type { PerlRecord } from './record-types';
export { deleteKvSlice, deleteSlice, getKvSlice, getSlice, setSlice } from './slices';
