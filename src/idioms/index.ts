export { type LexicalHash, lexicalHash } from './lexical';
export { addTo, appendTo, decrement, definedOrAssign, increment, orAssign, update } from './operators';
