// Lowers a whole program, again and again until a pass learns nothing new.
import { possibleClasses } from '../../language/analyse/classes';
import { contains, isBuiltin } from '../../language/analyse/nodes';
import { Inference } from '../../language/analyse/types';
import type { LoadedFile } from '../load/load';
import type { Note } from '../notes';
import type { PortFile } from '../print/tree';
import { interfacesFor } from '../print/visit';
import { Comments } from './comments';
import { Facts } from './facts';
import { lowerFile } from './file-layout';
import { FileLowering, type Shared } from './lowering';
import { Classes } from './variables/classes';

/** A program that still learns after this many passes is written without types, which takes only a few. */
const MOST_PASSES = 60;

/** A sub that nothing calls is written for the context that its results suggest. */
function assumeCalls({ program, facts }: Shared): void {
  for (const sub of program.names.subs.values()) {
    const returnsValue =
      sub.packageName !== 'main' ||
      contains(
        sub.body,
        (node) => (node.kind === 'return' && node.value !== undefined) || isBuiltin(node, 'wantarray'),
      );
    if (program.graph.callersOf(sub).length === 0 && returnsValue) facts.contexts.of(sub).add('list');
  }
}

export interface Lowered {
  readonly files: PortFile[];
  readonly notes: Note[];
}

export function lowerProgram(
  given: Omit<Shared, 'facts' | 'classes'>,
  files: readonly LoadedFile[],
  infers: boolean = given.settings.plain,
): Lowered {
  const inference = new Inference(infers);
  const classes = new Classes(
    infers ? possibleClasses(given.program) : [],
    inference,
    (sub) => given.program.parametersOf(sub)?.named[0],
  );
  const shared: Shared = { ...given, classes, facts: new Facts(inference) };
  const comments = files.map((file) => new Comments(file));
  assumeCalls(shared);
  for (let pass = 0; pass < MOST_PASSES || !infers; pass++) {
    const before = inference.changes;
    const lowerings = files.map((file, position) => new FileLowering(shared, file, comments[position]));
    const ported = lowerings.map(lowerFile);
    inference.limitDepth();
    classes.check();
    if (inference.changes === before && classes.check() > 0) shared.facts.traits.add('is settled');
    if (inference.changes === before) inference.settle();
    if (inference.changes === before)
      return {
        files: ported.map((file) => ({ ...file, lines: [...interfacesFor(file.lines), ...file.lines] })),
        notes: lowerings.flatMap(({ notes }) => [...notes.values()].sort((a, b) => a.line - b.line)),
      };
  }
  return lowerProgram(given, files, false);
}
