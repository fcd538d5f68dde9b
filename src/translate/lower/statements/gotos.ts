// `goto LABEL`, where the label is in the same block or in one around it.
import { contains, isBuiltin, isSub } from '../../../language/analyse/nodes';
import type { Builtin, Node, Statement } from '../../../language/parse/syntax';
import type { Line } from '../../print/tree';
import type { JumpTarget, Lowering } from '../context';
import { type Flow, merge } from '../flow';

export function labelOf({ args: [target] }: Builtin): string | undefined {
  return target?.kind === 'bareword' ? target.name : target?.kind === 'string' ? target.value : undefined;
}

/** What a `goto` looks for among the targets of jumps. No loop can have such a label. */
export const gotoLabel = (label: string): string => `goto ${label}`;

const jumpsTo = (statement: Statement, label: string | undefined): boolean =>
  label !== undefined && contains(statement, (node: Node) => isBuiltin(node, 'goto') && labelOf(node) === label, isSub);

/** Statements from the first on that a `goto` leaves for the one after them, or starts again. */
export interface Region {
  readonly label: string;
  readonly length: number;
  readonly isLoop: boolean;
}

/** The largest region that begins at `statements[start]` and has not been entered yet. */
export function regionAt(
  cx: Lowering,
  statements: readonly Statement[],
  start: number,
  following: Statement | undefined,
): Region | undefined {
  const isEntered = (label: string): boolean =>
    cx.jumps.some(({ perlLabel, closure }) => perlLabel === gotoLabel(label) && closure === cx.closure);
  const { label } = statements[start];
  // A loop takes in the rest of the block, so that what it declares stays in scope.
  if (label !== undefined && !isEntered(label) && statements.slice(start).some((each) => jumpsTo(each, label))) {
    return { label, length: statements.length - start, isLoop: true };
  }
  if (!contains(statements[start], (node) => isBuiltin(node, 'goto'), isSub)) return undefined;
  const rest = [...statements.slice(start), following];
  let end = rest.findLastIndex(
    (each, i) => i > 0 && jumpsTo(statements[start], each?.label) && !isEntered(each!.label!),
  );
  // One that overlaps it and ends later must begin here too, for the two to nest.
  for (let i = 1; i < end; i++) {
    end = Math.max(
      end,
      rest.findLastIndex((each, j) => j > i && jumpsTo(rest[i]!, each?.label) && !isEntered(each!.label!)),
    );
  }
  return end < 0 ? undefined : { label: rest[end]!.label!, length: end, isLoop: false };
}

export function lowerRegion(cx: Lowering, { label, isLoop }: Region, lower: () => Line[]): Line[] {
  const name = `${isLoop ? 'again' : 'to'}_${label.replace(/\W/g, '_')}`;
  let left: Flow | undefined;
  const target: JumpTarget = {
    isPerlLoop: false,
    isJavaScriptLoop: isLoop,
    perlLabel: gotoLabel(label),
    closure: cx.closure,
    jump() {
      left = merge(left ?? cx.flow, cx.flow);
      return [{ kind: isLoop ? 'continue' : 'break', label: name }];
    },
  };
  // The statements after a region are in the scope of what it declares.
  const outer = cx.frame.skipped;
  const ahead: Line[] = [];
  if (!isLoop) cx.frame.skipped = outer ?? ahead;
  const body = cx.within({ jumps: [...cx.jumps, target] }, lower);
  cx.frame.skipped = outer;
  if (isLoop)
    return [
      {
        kind: 'labelled',
        label: name,
        line: {
          kind: 'for',
          declarators: [],
          body: [
            ...body,
            ...(cx.flow.isReachable && body.at(-1)?.kind !== 'return' ? [{ kind: 'break' } as const] : []),
          ],
        },
      },
    ];
  cx.flow = merge(cx.flow, left ?? cx.flow);
  return [...ahead, { kind: 'labelled', label: name, line: { kind: 'block', body } }];
}
