export { bless, ref } from './bless';
export { qr } from './qr';
export { split } from './split';
export { sprintf } from './sprintf';
export { chomp, join, lc, uc } from './text';
