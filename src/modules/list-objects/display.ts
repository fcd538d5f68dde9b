import { standInFor } from '../../hash/display';

/** What Node prints as `ArrayObject(2) [ 1, 2 ]`. */
export function arrayStandIn(array: object, items: readonly unknown[]): unknown[] {
  const standIn = standInFor(array, Array<unknown>);
  standIn.length = 0;
  for (const item of items) standIn.push(item);
  return standIn;
}
