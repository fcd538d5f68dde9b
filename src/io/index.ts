export { decode_utf8, encode_utf8, type Layer } from './encoding';
export { lines, open, STDIN } from './files';
export type { InputHandle } from './input-handle';
export type { OutputHandle } from './output-handle';
export { argv, env } from './process';
export { print, printf, say, STDERR, STDOUT } from './standard-output';
export { FileError } from './file-error';
