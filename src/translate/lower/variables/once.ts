import type { Declarator } from '../../print/tree';
import type { Lowering } from '../context';
import { declareAtTop } from './variables';

/** Declares what perl keeps from one run of some code to the next: once for the file, or once for each closure. */
export function declareOnce(cx: Lowering, key: object, declarator: () => Declarator): void {
  if (cx.perClosure) cx.perClosure.set(key, declarator);
  else declareAtTop(cx, key, declarator);
}
