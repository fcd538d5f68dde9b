export { sprintf } from '../sprintf';
export { chomp, join, lc, uc } from '../text';
export {
  assign,
  at,
  deleteAt,
  existsAt,
  listSlice,
  push,
  repeatList,
  setAt,
  setLastIndex,
  sliceOf,
  splice,
  unshift,
} from './arrays';
export { bitAnd, bitNot, bitOr, bitXor, shiftLeft, shiftRight } from './bits';
export { fc, lcfirst, ucfirst } from './letter-case';
export { divide, hex, incremented, int, log, modulo, negate, oct, power, rand, sqrt, srand } from './numbers';
export { pack } from './pack/pack';
export { unpack } from './pack/unpack';
export { type FlipFlop, flipFlop, range } from './ranges';
export {
  chompRecord,
  chop,
  chr,
  index,
  length,
  ord,
  quotemeta,
  repeat,
  replaceSubstr,
  reverseText,
  rindex,
  substr,
} from './strings';
export { gmtime, localtime, time } from './time';
export { setVec, vec } from './vec';
