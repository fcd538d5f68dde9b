// NODE_OPTIONS has every Node process of a traced run load this file before its program.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import vm from 'node:vm';

import { type HashObserver, PROCESS_OBSERVER } from '../hash/observer';
import { loggingObserver } from './trace/node/logging-observer';
import { Sites } from './trace/node/sites';
import { sortingObserver } from './trace/node/sorting-observer';
import { TraceFile } from './trace/node/trace-file';
import { FOLDER_VARIABLE, parsePlan, PLAN_FILE, TRACE_FILE } from './trace/protocol';

function startTracing(folder: string): HashObserver {
  const plan = parsePlan(readFileSync(join(folder, PLAN_FILE), 'utf8'));
  const trace = new TraceFile(join(folder, TRACE_FILE));
  const sites = new Sites(trace);
  trace.write('node');
  return plan.log ? loggingObserver(plan.show, sites, trace) : sortingObserver(plan.sort, sites);
}

const folder = process.env[FOLDER_VARIABLE];
if (folder !== undefined && existsSync(join(folder, PLAN_FILE))) {
  // Node keeps the source map of a file only if this is on when it loads the file.
  process.setSourceMapsEnabled(true);
  // The package reads the slot at its first walk or insertion. So npm, tsx and other tools on the way report nothing.
  let observer: HashObserver | undefined;
  const fillSlot = <Globals>(globals: Globals): Globals =>
    Object.defineProperty(globals, Symbol.for(PROCESS_OBSERVER), {
      get: () => (observer ??= startTracing(folder)),
      configurable: true,
    });
  fillSlot(globalThis);
  // Jest gives each test file globals of its own.
  const { createContext } = vm;
  vm.createContext = (...args) => fillSlot(createContext(...args));
}
