import type { PerlRuntime } from '../..';
import { narrate } from '../narrating/narrate';
import { type Program, spell } from '../parsing/syntax';
import { Locations } from './locations';
import type { Machine } from './machine';
import { Replay } from './replay';
import { type HashState, hashState, type Scene, type Walk } from './scene';
import type { Hash, Value } from './values';

/** Of two variables with one name, only the later can be named. */
function variablesOf({ variables }: Machine): Map<string, Value> {
  return new Map(Array.from(variables.places, ([variable, { value }]) => [spell(variable), value]));
}

/** Finds the details of a step by running the script again: far cheaper than inspecting every hash at every step. */
export class History {
  /** Stays at the start, so that later use of the caller's runtime changes nothing. */
  private readonly runtime: PerlRuntime;
  /** Lets the sentences be read in turn without a new run for each. */
  private cursor: Replay;

  constructor(
    readonly program: Program,
    model: PerlRuntime,
  ) {
    this.runtime = new Replay(program, model).machine.runtime;
    this.cursor = this.start();
  }

  start(): Replay {
    return new Replay(this.program, this.runtime);
  }

  sentenceOf(index: number): string {
    if (this.cursor.position > index) this.cursor = this.start();
    const journal = this.cursor.advanceTo(index).advanceWithJournal();
    return narrate(journal, this.runtime, new Locations(variablesOf(this.cursor.machine)));
  }

  /** Past the last step, it is the scene in which all blocks have ended. */
  sceneAfter(index: number): Scene {
    const replay = this.start().advanceTo(index);
    const journal = replay.advanceWithJournal();
    const variables = variablesOf(replay.machine);
    const locations = new Locations(variables);
    const states = new Map<Hash, HashState>();

    // A walk can draw from the rand bits, so it takes place in another run: with perturbation, one for each hash.
    let twin: Replay | undefined;
    const stateOf = (hash: Hash): HashState => {
      if (states.has(hash)) return states.get(hash)!;
      if (!twin || this.runtime.perturbKeys !== 0) twin = this.start().advanceTo(index + 1);
      const walk = takeWalk(twin.machine.hashes[replay.machine.hashes.indexOf(hash)]);
      return states.set(hash, hashState(hash, locations, walk, journal)).get(hash)!;
    };
    return { variables, locations, visits: journal.visits, stateOf };
  }
}

function takeWalk(hash: Hash): Walk {
  const { lazyDelete, eiter, rehashed, max } = hash.inspect();
  return {
    deletedBucket: lazyDelete && !rehashed ? hash.runtime.hashValue(eiter!) & max : undefined,
    afterDeleted: lazyDelete ? hash.eachKey() : undefined,
    order: hash.keys(),
    walkMask: hash.inspect().mask,
  };
}
