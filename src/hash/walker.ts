import { BLOCK_BUCKETS, type BucketTable } from './bucket-table';
import { type Entry, NO_ENTRY } from './entry-store';
import type { Order } from './observer';

/** The first entry from `entry` on that is not a placeholder. */
function firstVisible(table: BucketTable<unknown>, entry: Entry): Entry {
  let visible = entry;
  while (visible !== NO_ENTRY && table.isPlaceholder(visible)) visible = table.next(visible);
  return visible;
}

/** A position that outlives the entry it is on. The table knows nothing of it, so dropping it leaks nothing. */
export interface Position {
  readonly riter: number;
  readonly key: string | undefined;
  readonly entry: Entry;
  /** The walker's clock when this was saved. */
  readonly time: number;
  /** The rest of the chain: where to go on if the entry is gone by then. */
  readonly followers: readonly string[];
  readonly order?: Order | undefined;
}

export const IDLE: Position = { riter: -1, key: undefined, entry: NO_ENTRY, time: 0, followers: [] };

/** A hash's one iterator (`struct xpvhv_aux`). */
export class Walker {
  riter = -1;
  /** `xhv_last_rand`: the mask that the last step used. */
  lastMask: number;
  /** `xhv_fill_lazy`: the number of used buckets, or 0 if that is unknown. */
  cachedFill = 0;
  /** The order that an observer gave the walk under way. */
  order: Order | undefined = undefined;

  /** EITER, unless that has been deleted. */
  private entry = NO_ENTRY;
  // Where perl keeps a lazily deleted entry alive, it is enough to keep its key and its link.
  private deletedKey: string | undefined = undefined;
  private afterDeleted = NO_ENTRY;

  // Entries are reused, so a saved position checks whether its own has been removed since.
  // The clock stands at 0, and nothing is recorded, until the first position is saved.
  private clock = 0;
  private removalTimes: number[] | undefined = undefined;
  private clearTime = 0;

  /** @param mask `xhv_rand`, signed. */
  constructor(
    private readonly table: BucketTable<unknown>,
    public mask: number,
  ) {
    this.lastMask = mask;
  }

  get eiter(): string | undefined {
    return this.entry === NO_ENTRY ? this.deletedKey : this.table.key(this.entry);
  }

  get lazyDelete(): boolean {
    return this.deletedKey !== undefined;
  }

  /** `hv_iterinit`. */
  rewind(): void {
    this.riter = -1;
    this.lastMask = this.mask;
    this.moveTo(NO_ENTRY);
  }

  /** Sets EITER, and frees a lazily deleted one. */
  moveTo(entry: Entry): void {
    this.entry = entry;
    this.deletedKey = undefined;
    this.afterDeleted = NO_ENTRY;
  }

  /** The heart of `hv_iternext_flags`: along the chain, then on to the next bucket in use. */
  advance(): Entry {
    const { table, mask } = this;
    const { max } = table;
    let { riter } = this;
    let entry = firstVisible(table, this.successor());
    while (entry === NO_ENTRY && ++riter <= max) {
      if ((riter & (BLOCK_BUCKETS - 1)) === 0) table.prefetch(riter, mask);
      entry = firstVisible(table, table.head((riter ^ mask) & max));
    }
    this.riter = entry === NO_ENTRY ? -1 : riter;
    this.moveTo(entry);
    return entry;
  }

  /** Stands on `entry`, as if the walk had come to it by itself. */
  jumpTo(entry: Entry): Entry {
    this.riter = entry === NO_ENTRY ? -1 : (this.table.hash(entry) ^ this.mask) & this.table.max;
    this.moveTo(entry);
    return entry;
  }

  /** To be called just before the table removes `entry`. */
  beforeRemoval(entry: Entry): void {
    if (entry === this.entry) {
      this.entry = NO_ENTRY;
      this.deletedKey = this.table.key(entry);
      this.afterDeleted = this.table.next(entry);
    } else if (entry === this.afterDeleted) {
      this.afterDeleted = this.table.next(entry);
    }
    if (this.clock > 0) this.recordRemoval(entry);
  }

  /** To be called when the table drops all its entries. */
  afterClear(): void {
    this.moveTo(NO_ENTRY);
    this.cachedFill = 0;
    this.clearTime = this.clock;
    this.removalTimes = undefined;
  }

  save(): Position {
    const { table, riter, entry, eiter: key, order } = this;
    if (key === undefined) return riter === -1 ? IDLE : { ...IDLE, riter };
    const followers = table.chainFrom(this.successor()).map((follower) => table.key(follower));
    return { riter, key, entry, time: ++this.clock, followers, order };
  }

  /** If the position's entry is gone, the iterator comes back as if that had been deleted under it. */
  restore({ riter, key, entry, time, followers, order }: Position, find: (key: string) => Entry): void {
    this.riter = riter;
    this.order = order;
    const survives = entry !== NO_ENTRY && time > this.clearTime && time > (this.removalTimes?.[entry] ?? 0);
    this.moveTo(survives ? entry : NO_ENTRY);
    if (survives || key === undefined) return;

    this.deletedKey = key;
    for (let i = 0; i < followers.length && this.afterDeleted === NO_ENTRY; i++) this.afterDeleted = find(followers[i]);
  }

  private successor(): Entry {
    return this.entry === NO_ENTRY ? this.afterDeleted : this.table.next(this.entry);
  }

  private recordRemoval(entry: Entry): void {
    const removalTimes = (this.removalTimes ??= []);
    // Filling the gap keeps the array flat.
    while (removalTimes.length < entry) removalTimes.push(0);
    removalTimes[entry] = this.clock;
  }
}
