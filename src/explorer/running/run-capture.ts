// A captured hash as a run: the hash as it was found, and then a step for each `each` to the end of its walk.
import type { HashInspection, PerlRuntime } from '../..';
import { fromCapture } from '../../testing';
import { narrate, narrateCapture } from '../narrating/narrate';
import { quoted } from '../narrating/wording';
import { emptyJournal } from './events';
import { Locations } from './locations';
import type { Run, Step } from './run';
import { type HashState, hashState, type Scene } from './scene';
import type { Hash, Value } from './values';

const NAME = '%captured';

/** All that a call of `each` changes. The chains stay, so one inspection serves a walk of any length. */
interface Position extends Pick<HashInspection, 'riter' | 'eiter' | 'lazyDelete'> {
  readonly warnings: readonly string[];
}

/** Throws what `fromCapture` throws for a bad file. */
export function runCapture(capture: string | Uint8Array): { readonly run: Run; readonly runtime: PerlRuntime } {
  const warnings: string[] = [];
  const root = fromCapture<Value>(capture, { onWarning: (message) => void warnings.push(message) });
  const found = root.inspect();
  const positions: Position[] = [{ ...found, warnings: [] }];
  do {
    root.eachKey();
    positions.push({ riter: root.riter, eiter: root.eiter, lazyDelete: false, warnings: warnings.splice(0) });
  } while (root.eiter !== undefined);

  const walk = new CapturedWalk(root, found, positions);
  const steps = positions.map((_, index) => new CapturedStep(walk, index));
  return { run: { program: undefined, steps, error: undefined }, runtime: root.runtime };
}

class CapturedWalk {
  readonly variables: ReadonlyMap<string, Value>;
  readonly locations: Locations;
  private readonly states = new Map<Hash, HashState>();

  constructor(
    readonly root: Hash,
    private readonly found: HashInspection,
    readonly positions: readonly Position[],
  ) {
    this.variables = new Map([[NAME, root]]);
    this.locations = new Locations(this.variables);
  }

  inspectionAt(index: number): HashInspection {
    const { riter, eiter, lazyDelete } = this.positions[index];
    return { ...this.found, riter, eiter, lazyDelete };
  }

  stateAt(index: number, hash: Hash): HashState {
    if (!this.states.has(hash)) {
      const order = Array.from(hash, ([key]) => key);
      const afterDeleted = hash === this.root ? this.positions[1].eiter : undefined;
      this.states.set(hash, hashState(hash, this.locations, { order, walkMask: hash.inspect().mask, afterDeleted }));
    }
    const state = this.states.get(hash)!;
    if (hash !== this.root) return state;
    const inspection = this.inspectionAt(index);
    return { ...state, inspection, touchedKey: inspection.lazyDelete ? state.afterDeleted : inspection.eiter };
  }
}

class CapturedStep implements Step {
  constructor(
    private readonly walk: CapturedWalk,
    private readonly index: number,
  ) {}

  get span(): undefined {
    return undefined;
  }

  get code(): string {
    return this.index === 0 ? NAME : `each ${NAME}`;
  }

  get output(): string {
    const key = this.returnedKey;
    return key === undefined ? '' : `${quoted(key)} => ${quoted(this.walk.root.get(key))}\n`;
  }

  get warnings(): readonly string[] {
    return this.walk.positions[this.index].warnings;
  }

  get sentence(): string {
    const { walk, index } = this;
    const after = walk.inspectionAt(index);
    if (index === 0) return narrateCapture(after, walk.positions.length - 2);
    const journal = emptyJournal();
    journal.events.push({
      kind: 'each',
      key: after.eiter,
      hash: walk.root,
      before: walk.inspectionAt(index - 1),
      after,
    });
    return narrate(journal, walk.root.runtime, walk.locations);
  }

  get scene(): Scene {
    const { walk, index, returnedKey } = this;
    const value = returnedKey === undefined ? undefined : walk.root.get(returnedKey);
    const visits = typeof value === 'object' ? [value] : [];
    return {
      variables: walk.variables,
      locations: walk.locations,
      visits,
      stateOf: (hash) => walk.stateAt(index, hash),
    };
  }

  private get returnedKey(): string | undefined {
    return this.index === 0 ? undefined : this.walk.positions[this.index].eiter;
  }
}
