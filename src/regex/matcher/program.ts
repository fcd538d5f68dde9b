import { isEvenRepeat } from '../analyse/groups';
import { calledBy, lengthsOf } from '../analyse/lengths';
import { foldingUnder, foldText } from '../characters/folding';
import { asSet } from '../characters/sets';
import { childrenOf, EMPTY, type Look, type Node, type Repeat, type Tree } from '../tree';
import { Members, Op, Step } from './steps';

/** The steps of one pattern, for one kind of subject. */
export class Program {
  private readonly entries = new Map<number, Step>();
  /** For each repeat, the last group that closes before it. */
  private readonly floors = new Map<Node, number>();

  constructor(
    readonly tree: Tree,
    readonly isWide: boolean,
  ) {
    let lastClosed = 0;
    const visit = (node: Node): void => {
      if (node.kind === 'repeat') this.floors.set(node, lastClosed);
      childrenOf(node).forEach(visit);
      if (node.kind === 'group') lastClosed = node.number;
    };
    visit(tree.root);
  }

  /** The first step of a group that is called, or with 0 of the whole pattern. */
  entry(group: number): Step {
    let first = this.entries.get(group);
    if (first === undefined) {
      first = this.compile(calledBy(group, this.tree.root), new Step(Op.End, EMPTY), false);
      this.entries.set(group, first);
    }
    return first;
  }

  /** @param isCounted It stands in a repeat whose count decides how the match goes on. */
  private compile(node: Node, next: Step, isCounted: boolean): Step {
    const step = (op: Op, fields?: Partial<Step>): Step => Object.assign(new Step(op, node, next), fields);
    const toNext = (child: Node): Step => this.compile(child, next, isCounted);
    switch (node.kind) {
      case 'literal': {
        if (!node.caseless) return step(Op.Text, { text: node.text });
        const folding = foldingUnder(node.caseless, this.isWide);
        return step(Op.FoldedText, { text: foldText(node.text, folding), folding });
      }
      case 'set':
        return step(Op.Set, { members: new Members(node, this.isWide) });
      case 'boundary':
        return step(Op.Simple, { members: new Members(node.word, this.isWide) });
      case 'anchor':
      case 'grapheme':
        return step(Op.Simple);
      case 'reference':
        return step(Op.Reference, { folding: foldingUnder(node.caseless ?? 'd', this.isWide) });
      case 'sequence':
        return node.items.reduceRight((rest, item) => this.compile(item, rest, isCounted), next);
      case 'alternation':
        return node.branches.reduceRight<Step | undefined>(
          (otherwise, branch) => step(Op.Branch, { body: toNext(branch), otherwise }),
          undefined,
        )!;
      case 'group': {
        const close = step(Op.Close, { group: node.number });
        return step(Op.Open, { group: node.number, next: this.compile(node.body, close, isCounted) });
      }
      case 'repeat':
        return this.compileRepeat(node, next, isCounted);
      case 'atomic':
        return step(Op.Atomic, { body: this.compileBody(node.body) });
      case 'look':
        return this.compileLook(node, next);
      case 'condition': {
        const branches = { next: toNext(node.yes), otherwise: toNext(node.no) };
        return step(
          Op.Condition,
          node.test.kind === 'look' ? { ...branches, body: this.compileLook(node.test, next) } : branches,
        );
      }
      case 'call':
        return step(Op.Call, { group: node.groups[0] });
      case 'deferred':
        return step(Op.Deferred);
      case 'keep':
        return step(Op.Keep);
    }
  }

  private compileBody(body: Node, end: Op = Op.EndBody): Step {
    return this.compile(body, new Step(end, EMPTY), false);
  }

  private compileLook(look: Look, next: Step): Step {
    const body = this.compileBody(look.body, look.isBehind ? Op.EndBehind : Op.EndBody);
    return Object.assign(new Step(Op.Look, look, next), { body }, lengthsOf(look.body, this.tree.root));
  }

  private compileRepeat(repeat: Repeat, next: Step, isCounted: boolean): Step {
    const { min, max, isLazy, body } = repeat;
    const step = (op: Op, fields: Partial<Step>): Step =>
      Object.assign(new Step(op, repeat, next), { min, max, isLazy }, fields);
    if (isEvenRepeat(repeat, this.tree.root)) {
      const [group, inner] = body.kind === 'group' ? [body.number, body.body] : [0, body];
      const set = asSet(inner);
      const shared = { group, nextCode: firstCodeOf(next) };
      if (set) return step(Op.Run, { ...shared, members: new Members(set, this.isWide) });
      return step(Op.EvenRepeat, {
        ...shared,
        body: this.compileBody(inner),
        width: lengthsOf(inner, this.tree.root).min,
      });
    }
    const loop = step(Op.Loop, { group: this.floors.get(repeat), isMemorable: max === Infinity && !isCounted });
    loop.body = this.compile(body, loop, isCounted || min > 1 || (max > 1 && max < Infinity));
    return step(Op.EnterLoop, { next: loop });
  }
}

/** The code unit with which a match from `first` must begin, where perl sees it too (`FIND_NEXT_IMPT`), or -1. */
function firstCodeOf(first: Step): number {
  let step = first;
  for (;;) {
    const { op, node } = step;
    if (op === Op.Text) return step.text.charCodeAt(0);
    if (op === Op.Open || op === Op.Close || op === Op.Keep) {
      step = step.next;
    } else if (op === Op.Atomic || (op === Op.EvenRepeat && step.min > 0 && step.group === 0)) {
      step = step.body;
    } else if (node.kind === 'look' && !node.isNegated) {
      step = node.isBehind ? step.next : step.body;
    } else if (op === Op.EnterLoop && step.min > 0) {
      step = step.next.body;
    } else {
      const repeated = node.kind === 'repeat' && op === Op.Run && step.min > 0 ? node.body : undefined;
      return repeated?.kind === 'literal' && !repeated.caseless ? repeated.text.charCodeAt(0) : -1;
    }
  }
}
