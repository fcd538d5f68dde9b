import { containsNode, type Program, spell, type Statement } from '../language/syntax';

export function printsAnything({ statements }: Program): boolean {
  return containsNode(statements, ({ kind }) => kind === 'print');
}

/** What a copy runs: the script, and then a line with each hash's keys if the script itself never prints. */
export function statementsToCopy(program: Program): readonly Statement[] {
  if (printsAnything(program)) return program.statements;
  const closing = program.variables
    .filter(({ sigil }) => sigil === '%')
    .map((hash): Statement => ({
      kind: 'print',
      newline: true,
      items: [
        { kind: 'literal', value: `${spell(hash)}: ` },
        { kind: 'join', separator: { kind: 'literal', value: ' ' }, items: [{ kind: 'keys', hash }] },
      ],
      span: { start: 0, end: 0 },
    }));
  return [...program.statements, ...closing];
}
