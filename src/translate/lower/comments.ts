// Finds each comment its place: before the statement that follows it, or at the end of the one on its line.
import type { SourceFile } from '../../language/analyse/symbols';
import type { Block, Comment, Node, Span, Statement } from '../../language/parse/syntax';
import { childrenOf } from '../../language/walk';
import type { Line } from '../print/tree';

const BLANK: Line = { kind: 'blank' };

/** Bytes as the text that they most likely are. */
export function readable(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return bytes;
  }
}

/** POD without its commands and formatting codes. */
function podText(pod: string): string {
  return readable(pod)
    .replaceAll('\r', '')
    .replace(/^=(?:cut|pod|over|back|encoding|begin|end)\b.*\n*/gm, '')
    .replace(/^=item\s+(?:\*\s*)?/gm, '- ')
    .replace(/^=\w+[ \t]*/gm, '')
    .replace(/C<<+ (.*?) >>+|C<([^<>]*)>/g, '`$1$2`')
    .replace(/[BIFLS]<([^<>]*)>/g, '$1')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

export class Comments {
  private readonly before = new Map<Statement, Comment[]>();
  private readonly trailing = new Map<Statement, Comment>();
  private readonly atEnd = new Map<Block, Comment[]>();
  /** Those in the middle of a statement, unless a list has taken them for its items. */
  private readonly inside = new Map<Statement, Comment[]>();
  private readonly taken = new Set<Comment>();
  private next = 0;

  constructor(private readonly file: SourceFile) {
    this.distribute(file.program.body, Infinity);
  }

  private takeUpTo(offset: number): Comment[] {
    const { comments } = this.file.program;
    const first = this.next;
    while (this.next < comments.length && comments[this.next].start < offset) this.next++;
    return comments.slice(first, this.next);
  }

  private isOnLineOf(comment: Comment | undefined, end: number): boolean {
    return (
      comment?.kind === 'comment' &&
      comment.start >= end &&
      /^[ \t,]*$/.test(this.file.source.slice(end, comment.start))
    );
  }

  private distribute(block: Block, end: number): void {
    for (const statement of block.statements) {
      this.before.set(statement, this.takeUpTo(statement.start));
      const inside: Comment[] = [];
      const descend = (node: Node): void => {
        const isModifier = 'isModifier' in node && node.isModifier;
        for (const child of childrenOf(node)) {
          if (child.kind !== 'statements' || isModifier) descend(child);
          else {
            // One between `}` and `else` is about the branch that follows.
            if (node.kind !== 'if' || child === node.branches[0].body) inside.push(...this.takeUpTo(child.start));
            this.distribute(child, child.end);
          }
        }
      };
      descend(statement);
      this.inside.set(statement, [...inside, ...this.takeUpTo(statement.end)]);
      const following = this.file.program.comments[this.next];
      if (this.isOnLineOf(following, statement.end)) this.trailing.set(statement, this.takeUpTo(following.end)[0]);
    }
    this.atEnd.set(block, this.takeUpTo(end));
  }

  private followsBlankLine({ start }: Span): boolean {
    const { source } = this.file;
    let [at, lineEnds] = [start - 1, 0];
    for (; at >= 0 && ' \t\r\n'.includes(source[at]); at--) if (source[at] === '\n') lineEnds++;
    return lineEnds > 1;
  }

  private linesOf(comments: readonly Comment[]): Line[] {
    return comments.flatMap((comment) => {
      const texts =
        comment.kind === 'pod'
          ? podText(comment.text)
              .split('\n')
              .map((text) => ` ${text}`)
          : [readable(comment.text)];
      const lines = texts.map((text): Line => ({ kind: 'comment', text, style: 'line' }));
      return this.followsBlankLine(comment) ? [BLANK, ...lines] : lines;
    });
  }

  /** A statement's lines among its comments. POD right above a sub becomes its doc comment. */
  around(statement: Statement, lines: readonly Line[]): Line[] {
    const before = [...(this.before.get(statement) ?? [])];
    const pod =
      statement.kind === 'subDeclaration' && lines.length > 0 && before.at(-1)?.kind === 'pod'
        ? before.pop()
        : undefined;
    const inside = (this.inside.get(statement) ?? []).filter((comment) => !this.taken.has(comment));
    const trailing = this.trailing.get(statement);
    return [
      ...this.linesOf(before),
      ...(pod
        ? [BLANK, { kind: 'comment', text: podText(pod.text), style: 'doc' } as const]
        : this.followsBlankLine(statement)
          ? [BLANK]
          : []),
      ...this.linesOf(inside).filter(({ kind }) => kind !== 'blank'),
      ...lines,
      ...(trailing
        ? [{ kind: 'comment', text: readable(trailing.text), style: lines.length > 0 ? 'trailing' : 'line' } as const]
        : []),
    ];
  }

  endOf(block: Block): Line[] {
    return this.linesOf(this.atEnd.get(block) ?? []);
  }

  /** Gives the items of a list the comments between them: those above each, and the one at the end of its line. */
  amongItems(statement: Statement, items: readonly Span[]): { before: string[]; after?: string }[] | undefined {
    const [first, last] = [items[0], items[items.length - 1]];
    const comments = (this.inside.get(statement) ?? []).filter(
      ({ start, kind }) => kind === 'comment' && start > first.start,
    );
    const placed = items.map((): { before: string[]; after?: string } => ({ before: [] }));
    let [position, isAnyPlaced] = [0, false];
    for (const comment of comments) {
      while (position + 1 < items.length && items[position + 1].start < comment.start) position++;
      const isAfter = this.isOnLineOf(comment, items[position].end);
      if (comment.start < items[position].end || (!isAfter && comment.start > last.end)) continue;
      if (isAfter) placed[position].after = readable(comment.text);
      else placed[position + 1].before.push(readable(comment.text));
      this.taken.add(comment);
      isAnyPlaced = true;
    }
    return isAnyPlaced ? placed : undefined;
  }
}
