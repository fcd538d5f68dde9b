import type { Alias } from '../..';
import { type Home, homeOf, type Place } from './values';

/** What matching leaves behind. */
export class Matches {
  /** The last that succeeded, which `$1` reads. The end of a block brings back the one from before it. */
  last: RegExpExecArray | undefined = undefined;

  private readonly cells = new WeakMap<object, Map<Home[1], Alias<string>>>();

  /** The one object on which the library keeps the `pos` of a scalar, by whichever alias that is reached. */
  cellOf(place: Place, text: string): Alias<string> {
    const [holder, key] = homeOf(place);
    const cells = this.cells.get(holder) ?? new Map<Home[1], Alias<string>>();
    const cell = cells.get(key) ?? { value: text };
    this.cells.set(holder, cells.set(key, cell));
    cell.value = text;
    return cell;
  }

  /** To be called when a scalar is assigned to. */
  resetPosition([holder, key]: Home): void {
    this.cells.get(holder)?.delete(key);
  }
}
