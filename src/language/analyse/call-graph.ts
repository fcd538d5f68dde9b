// Which routines can run which, and so which variables a call can see or change.
import type { IndirectUses } from './indirect-uses';
import type { CallSite, Modules, Names, Routine, VariableSymbol } from './symbols';

/** A routine, or the unknown sub behind a code reference. That one can be any sub that a reference exists to. */
export type Callee = Routine | 'unknown';

export class CallGraph {
  private readonly callers = new Map<Callee, (CallSite | 'unknown')[]>();
  private readonly methods = new Map<string, Routine[]>();
  private readonly recursive = new Map<Routine, boolean>();
  private readonly reachedByReference: Routine[];

  constructor(
    private readonly names: Names,
    private readonly uses: IndirectUses,
    private readonly modules: Modules,
  ) {
    const isOpen = (sub: Routine): boolean => sub.file.isModule || uses.isInTable(sub);
    for (const sub of names.subs.values()) {
      if (isOpen(sub)) this.methods.set(sub.name, [...(this.methods.get(sub.name) ?? []), sub]);
    }
    this.reachedByReference = names.routines.filter(
      (routine) =>
        routine.kind === 'anonymous' ||
        (routine.kind === 'named' && (uses.isReferenced(routine) || uses.isInTable(routine))),
    );
    for (const routine of this.reachedByReference) this.addCaller(routine, 'unknown');
    for (const site of names.routines.flatMap(({ calls }) => calls)) {
      for (const callee of this.calleesOf(site)) this.addCaller(callee, site);
    }
  }

  private addCaller(callee: Callee, caller: CallSite | 'unknown'): void {
    if (!this.callers.get(callee)?.push(caller)) this.callers.set(callee, [caller]);
  }

  callersOf(sub: Routine): CallSite[] {
    return (this.callers.get(sub) ?? []).filter((site) => site !== 'unknown');
  }

  /** The subs that a method of this name may be. */
  methodsNamed(name: string): readonly Routine[] {
    return this.methods.get(name) ?? [];
  }

  calleesOf({ target, node }: Pick<CallSite, 'target' | 'node'>): readonly Callee[] {
    const { names, uses } = this;
    if (target.method !== undefined) {
      const known = this.methodsNamed(target.method);
      return known.length > 0
        ? known
        : [...this.methodsNamed('AUTOLOAD'), ...(uses.definesSubsAtRunTime ? ['unknown' as const] : [])];
    }
    if (target.sub === undefined || uses.reboundNames.has(target.sub)) return ['unknown'];
    const origin = names.origin(target.sub);
    const sub = names.subs.get(origin);
    if (sub) return [sub];
    return node.kind === 'bareword' || names.constants.has(origin) || !this.modules.mayCallBack(origin)
      ? []
      : ['unknown'];
  }

  /** These routines and all that can run one of them, but not through the calls that `isBarrier` picks. */
  reaching(routines: Iterable<Routine>, isBarrier?: (site: CallSite) => boolean): Set<Callee> {
    const found = new Set<Callee>(routines);
    for (const callee of found) {
      for (const site of this.callers.get(callee) ?? []) {
        if (site === 'unknown') found.add(site);
        else if (!isBarrier?.(site)) found.add(site.caller);
      }
    }
    return found;
  }

  /** Adds to `found` all that a call can run, and gives what it added. */
  extend(found: Set<Callee>, sites: readonly CallSite[]): Callee[] {
    const added: Callee[] = [];
    const add = (callee: Callee): unknown => found.has(callee) || (found.add(callee) && added.push(callee));
    for (const site of sites) this.calleesOf(site).forEach(add);
    for (const callee of added) {
      if (callee === 'unknown') this.reachedByReference.forEach(add);
      else for (const site of callee.calls) this.calleesOf(site).forEach(add);
    }
    return added;
  }

  isRecursive(routine: Routine): boolean {
    if (!this.recursive.has(routine))
      this.recursive.set(routine, this.extend(new Set(), routine.calls).includes(routine));
    return this.recursive.get(routine)!;
  }

  /** Decides, for each loop or block that binds a package variable, whether a plain variable can stand in for that. */
  settleBinders(): void {
    const standInsOf = new Map<VariableSymbol, VariableSymbol[]>();
    for (const standIn of [...this.names.boundAt.values()].flat()) {
      const { global } = standIn.binder!;
      if (!standInsOf.get(global)?.push(standIn)) standInsOf.set(global, [standIn]);
    }
    for (const [global, standIns] of standInsOf) {
      const assigning = standIns.filter(({ binder }) => !binder!.restores);
      const users = [...global.mentions.map(({ routine }) => routine), ...assigning.map(({ owner }) => owner!)];
      const seeing = this.reaching(users, (site) => site.bound.includes(global));
      for (const { binder, owner } of standIns) {
        // A module cannot know what the subs that it is given will look at.
        const sees = (callee: Callee): boolean =>
          seeing.has(callee) || (callee === 'unknown' && owner!.file.isModule && global.name === '_');
        binder!.isShared = binder!.calls.some((site) => this.calleesOf(site).some(sees));
      }
      // What a `while (<FH>)` leaves in `$_` matters once anything else reads the package's own.
      const isReadElsewhere = global.mentions.length > 0 || standIns.some(({ binder }) => binder!.isShared);
      for (const { binder } of assigning) binder!.isShared = isReadElsewhere;
    }
  }
}
