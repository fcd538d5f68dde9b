// The state behind the `expect` of Jest and Vitest. Both keep it under one global symbol, so neither is imported.
import { whenDone } from '../../runtime/promises';
import { createTaskLocal, type TaskLocal } from '../../runtime/task-local';

type Fields = Record<string, unknown>;

/** For the task at work, the fields that stand in for the shared ones, innermost first. */
let standIns: TaskLocal<readonly Fields[]> | undefined;
const ended = new WeakSet<Fields>();

/** Undefined outside Jest and Vitest. */
export function expectState(): Fields | undefined {
  return (globalThis as Record<symbol, { state?: Fields } | undefined>)[Symbol.for('$$jest-matchers-object')]?.state;
}

/** Until `fn` ends, its `expect` reads and writes `own` in place of those fields. Tests that overlap keep theirs. */
export function withOwnFields<Result>(state: Fields, own: Fields, fn: () => Result): Result {
  const local = (standIns ??= createTaskLocal());
  for (const name of Object.keys(own)) {
    if (Object.getOwnPropertyDescriptor(state, name)?.get) continue;
    const shared = { [name]: state[name] };
    const holder = (): Fields => local.getStore()?.find((fields) => name in fields && !ended.has(fields)) ?? shared;
    Object.defineProperty(state, name, {
      get: () => holder()[name],
      set: (value: unknown) => (holder()[name] = value),
      enumerable: true,
      configurable: true,
    });
  }
  return whenDone(
    () => local.run([own, ...(local.getStore() ?? [])], fn),
    () => ended.add(own),
  );
}
