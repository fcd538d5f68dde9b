// Blocks, and the statements in them.
import { lastValueStatement } from '../../../language/analyse/contexts';
import { contains, isSub } from '../../../language/analyse/nodes';
import { needsNoScope } from '../../../language/analyse/start-up';
import type { BareBlock, Block, PhaseBlock, Statement, SubDeclaration } from '../../../language/parse/syntax';
import { Gap } from '../../notes';
import { arrow, call, io, perform } from '../../print/build';
import type { Line } from '../../print/tree';
import { usageOf } from '../../print/visit';
import { formOf, functionOf } from '../calls/sub-forms';
import { lowerFunction, routineBody } from '../calls/subs';
import type { Frame, Lowering, Sink } from '../context';
import { merge } from '../flow';
import { lowerIf } from './branches';
import { lowerTry } from './evals';
import { lowerFor, lowerForeach } from './for-loops';
import { lowerRegion, regionAt } from './gotos';
import { Jumps, leavesLoop } from './jumps';
import { lowerUse } from './modules';
import { lowerWhile } from './while-loops';

function lowerBareBlock(cx: Lowering, statement: BareBlock, sink: Sink): Line[] {
  const { body, continueBlock, label } = statement;
  if (cx.program.startUps.get(cx.file)!.topBlocks.has(body)) return cx.statements(body, sink);
  const jumps = new Jumps(cx, label, false, continueBlock !== undefined, leavesLoop(body, 'redo'));
  const lines = cx.within({ jumps: [...cx.jumps, jumps] }, () => cx.block(body, sink));
  const left = [jumps.flows.last, jumps.flows.next].filter((flow) => flow !== undefined);
  const { matches } = cx.flow;
  cx.flow = { ...left.reduce(merge, cx.flow), matches };
  const block = jumps.label({
    kind: 'block',
    body: jumps.round(lines, continueBlock ? cx.block(continueBlock, cx.discard) : []),
  });
  return [block, ...(left.length > 0 ? sink.takeNothing() : [])];
}

function lowerSubDeclaration(cx: Lowering, statement: SubDeclaration): Line[] {
  if (statement.sub === undefined) return [];
  const sub = cx.program.names.routineAt.get(statement.sub)!;
  if (statement.isLexical && cx.routine.kind !== 'file')
    throw new Gap('syntax', 'A lexical sub inside another sub is not ported.');
  if (statement.sub.attributes.includes('lvalue'))
    cx.note('pragma', statement, `The attribute lvalue of ${sub.name} is not ported.`);
  if (sub.name === 'DESTROY' && sub.body.statements.length > 0)
    cx.note('destroy', statement, 'Perl calls DESTROY when the last reference to an object goes.');
  const parts = cx.within({ perClosure: undefined }, () => lowerFunction(cx, sub));
  const owner = cx.classes.having(sub);
  const method = owner && { name: sub.name, isStatic: owner.source.statics.has(sub.name) };
  return [{ kind: 'function', method, binding: functionOf(cx, sub), isExported: cx.file.isModule, ...parts }];
}

function lowerPhase(cx: Lowering, statement: PhaseBlock): Line[] {
  const body = cx.within({ perClosure: undefined }, () =>
    routineBody(cx, cx.program.names.routineAt.get(statement)!, cx.discard),
  );
  if (statement.phase === 'END') return perform(call(io('atEnd'), arrow([], body)));
  if (needsNoScope(statement.body) && !body.some(({ kind }) => kind === 'declare')) return body;
  return contains(statement.body, ({ kind }) => kind === 'return', isSub)
    ? perform(call(arrow([], body)))
    : [{ kind: 'block', body }];
}

export function lowerStatement(cx: Lowering, statement: Statement, sink: Sink): Line[] {
  const afterLoop = (lines: Line[]): Line[] => (cx.flow.isReachable ? [...lines, ...sink.takeNothing()] : lines);
  switch (statement.kind) {
    case 'expression':
      return cx.into(statement.expression, sink);
    case 'if':
      return lowerIf(cx, statement, sink);
    case 'while':
      return afterLoop(lowerWhile(cx, statement));
    case 'for':
      return afterLoop(lowerFor(cx, statement));
    case 'foreach':
      return afterLoop(lowerForeach(cx, statement));
    case 'block':
      return lowerBareBlock(cx, statement, sink);
    case 'try':
      return lowerTry(cx, statement, sink);
    case 'subDeclaration':
      return lowerSubDeclaration(cx, statement);
    case 'phase':
      return lowerPhase(cx, statement);
    case 'use':
      return lowerUse(cx, statement);
    case 'package': {
      const { body } = statement;
      if (body === undefined) return [];
      return cx.program.startUps.get(cx.file)!.topBlocks.has(body)
        ? cx.statements(body, cx.discard)
        : [{ kind: 'block', body: cx.block(body, cx.discard) }];
    }
    case 'unmodelled':
      if (statement.construct !== 'format') throw new Gap('syntax', `\`${statement.construct}\` is not ported.`);
      cx.note('format', statement, 'A format is not ported.');
      return [];
  }
}

/** `let x; x = 1;` becomes `const x = 1;`. */
function joined(before: Line[], lines: Line[]): Line[] {
  const [declaration, [first, ...rest]] = [before.at(-1), lines];
  if (
    declaration?.kind !== 'declare' ||
    first?.kind !== 'expression' ||
    first.code.kind !== 'assign' ||
    first.code.operator !== '='
  )
    return [...before, ...lines];
  const { target, value } = first.code;
  const isOwn =
    target.kind === 'variable' &&
    target.binding === declaration.target &&
    !usageOf([{ kind: 'return', value }]).read.has(target.binding);
  if (!isOwn || declaration.value?.kind === 'call') return [...before, ...lines];
  return [...before.slice(0, -1), { ...declaration, value }, ...rest];
}

const isAtTopLevel = (cx: Lowering): boolean => cx.frame.isTop && cx.jumps.length === 0;

/** Named subs, and what perl runs as it compiles, go to the top level of the port. */
function placed(cx: Lowering, statement: Statement, lines: Line[]): Line[] {
  const { top } = cx;
  const isCompiled = (statement.kind === 'use' && !statement.isCall) || statement.kind === 'phase';
  const hasCode = lines.some(({ kind }) => kind !== 'comment' && kind !== 'blank');
  const owner =
    statement.kind === 'subDeclaration' && statement.sub
      ? cx.classes.having(cx.program.names.routineAt.get(statement.sub)!)
      : undefined;
  if (owner) top.methods.set(owner, [...(top.methods.get(owner) ?? []), { kind: 'blank' }, ...lines]);
  else if (statement.kind === 'subDeclaration' && !isAtTopLevel(cx)) top.functions.push({ kind: 'blank' }, ...lines);
  else if (isCompiled && hasCode && (!isAtTopLevel(cx) || statement.start >= cx.program.startUps.get(cx.file)!.cut))
    top.early.push(...lines);
  else return lines;
  return [];
}

function lowerRun(
  cx: Lowering,
  statements: readonly Statement[],
  last: Statement | undefined,
  sink: Sink,
  following?: Statement,
): Line[] {
  const { frame } = cx;
  const replaced =
    frame.block === cx.routine.body && cx.routine.sub ? formOf(cx, cx.routine).parameters?.statements : undefined;
  const lines: Line[] = [];
  for (const [position, statement] of statements.entries()) {
    if (isAtTopLevel(cx) && statement.start >= cx.program.startUps.get(cx.file)!.cut && !cx.top.isCutPassed) {
      cx.top.isCutPassed = true;
      lines.push(cx.top.cutMark);
    }
    const region = cx.program.uses.hasGotos ? regionAt(cx, statements, position, following) : undefined;
    if (region) {
      const end = position + region.length;
      const inside = lowerRegion(cx, region, () =>
        lowerRun(cx, statements.slice(position, end), last, sink, statements[end] ?? following),
      );
      return [
        ...lines,
        ...inside,
        ...(isAtTopLevel(cx) ? cx.top.functions.splice(0) : []),
        ...lowerRun(cx, statements.slice(end), last, sink, following),
      ];
    }
    frame.before = [];
    const own =
      replaced?.has(statement) && statement !== last
        ? []
        : cx.statement(statement, statement === last ? sink : cx.discard);
    frame.skipped?.push(...frame.before.splice(0));
    const [before, cleanUp] = [frame.before, frame.cleanUp];
    const notes = cx.takeNoteLines();
    if (cleanUp.length > 0 && !frame.isTop) {
      frame.cleanUp = [];
      const rest = lowerRun(cx, statements.slice(position + 1), last, sink, following);
      return [
        ...lines,
        ...cx.comments.around(statement, [
          ...notes,
          ...before,
          { kind: 'try', body: [...own, ...rest], finally: cleanUp.toReversed() },
        ]),
      ];
    }
    for (const line of placed(cx, statement, cx.comments.around(statement, [...notes, ...joined(before, own)])))
      lines.push(line);
    if (isAtTopLevel(cx)) lines.push(...cx.top.functions.splice(0));
  }
  return lines;
}

export function lowerStatements(cx: Lowering, block: Block, sink: Sink): Line[] {
  const isTop = cx.program.startUps.get(cx.file)!.topBlocks.has(block);
  const frame: Frame = { block, isTop, before: [], cleanUp: [] };
  const last = sink.want === 'void' ? undefined : lastValueStatement(block);
  const outerNotes = cx.takeNoteLines();
  const lines = cx.within({ frame }, () => lowerRun(cx, block.statements, last, sink));
  cx.returnNoteLines(outerNotes);
  if (last === undefined && cx.flow.isReachable) lines.push(...sink.takeNothing());
  return [...lines, ...(cx.file.isModule ? frame.cleanUp : []), ...cx.comments.endOf(block)];
}
