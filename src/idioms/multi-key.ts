import { checkedList, type List } from '../scalar/list';
import { type Scalar, toPerlString } from '../scalar/stringify';

/** `$;` as perl starts. */
export const SUBSCRIPT_SEPARATOR = '\x1c';

/**
 * The key of `$h{$x, $y}`.
 * @param separator The value of `$;`, if the script sets it.
 */
export function multiKey(parts: List<Scalar>, separator: string = SUBSCRIPT_SEPARATOR): string {
  let key: string | undefined;
  for (const part of checkedList(parts, 'multiKey'))
    key = (key === undefined ? '' : key + separator) + toPerlString(part);
  return key ?? '';
}
