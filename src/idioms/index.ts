export { type LexicalHash, lexicalHash } from './lexical';
