// The calls that a sweep saw under one order only. They may be sound, as a sorted list of keys is, so they fail no
// test. But nothing has been proved of them, and the user is told so.
import { type HashObserver, type ObservedHash, observing, PROCESS_OBSERVER, type Walk } from '../../hash/observer';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { type CallSite, formatSite, StackReader } from '../observe/call-stack';
import { showsOrder } from '../order/run';

const REASONS = {
  outside: 'runs outside the tests: at module level, in beforeAll, or in a task begun there. Move it to beforeEach',
  cached: 'runs only once, as when it fills a cache. Clear the cache in beforeEach',
  pinned: 'walks a hash whose seed the tests chose',
  otherCopy: 'uses a second copy of perlhash. Install only one',
};

type Reason = keyof typeof REASONS;

const MOST_LISTED = 10;
/** Reading a stack is slow, and a fixture may walk a million hashes. */
const MOST_STACKS = 10_000;

export class UnvariedWalks implements HashObserver {
  private readonly reasonsBySite = new Map<string, string>();
  private readonly stacks = new StackReader();

  /** Notes every walk that belongs to no run, until the function that it returns is called. */
  watch(): () => void {
    let stop: () => void;
    void observing(this, () => new Promise<void>((resolve) => (stop = resolve)));
    watchOtherCopies((hash, call) => this.note(hash, call, 'otherCopy'));
    return () => stop();
  }

  walkElsewhere(hash: ObservedHash, call: Walk): void {
    this.note(hash, call, hash.runtime.hasChosenSeed ? 'pinned' : 'outside');
  }

  add(site: CallSite, reason: Reason): void {
    this.reasonsBySite.set(formatSite(site), REASONS[reason]);
  }

  /** Empty if there are none. */
  lines(): string[] {
    const all = Array.from(this.reasonsBySite, ([site, reason]) => `  ${site} ${reason}`);
    if (all.length === 0) return [];
    const hasMore = all.length > MOST_LISTED || this.stacks.reads >= MOST_STACKS;
    const listed = [...all.slice(0, MOST_LISTED), ...(hasMore ? ['  There may be more.'] : [])];
    return ['The sweep could not vary the order at these calls, and proves nothing of them:', ...listed];
  }

  private note(hash: ObservedHash, call: Walk, reason: Reason): void {
    if (showsOrder(hash, call) && this.stacks.reads < MOST_STACKS) this.add(this.stacks.read().sites[0], reason);
  }
}

type Listener = (hash: ObservedHash, call: Walk) => void;

/** Only the observer in the process's slot sees other copies of the package. It outlives a file, so it is reused. */
function watchOtherCopies(listener: Listener): void {
  const slots = globalThis as Record<symbol, (HashObserver & { listener?: Listener }) | undefined>;
  const observer = (slots[Symbol.for(PROCESS_OBSERVER)] ??= {
    walk: (hash, call) => void (hash.runtime instanceof PerlRuntime || observer.listener!(hash, call)),
  });
  observer.listener = listener;
}
