export { sprintf } from '../sprintf';
export { chomp, join, lc, uc } from '../text';
