// Line breaks and indentation. No literal that a copy writes spans lines.

const LONGEST_LIST = 72;

const indented = (text: string, indent: string): string => text.replace(/^/gm, indent);

/** `head {`, the body indented, and `}`. */
export function block(head: string, body: readonly string[], indent: string): string {
  return `${head && `${head} `}{\n${body.map((statement) => `${indented(statement, indent)}\n`).join('')}}`;
}

/** Items between brackets: on one line if they fit, or else one to a line, or as many as fit if all are short. */
export function bracketed(opener: string, items: readonly string[], closer: string, indent: string): string {
  const line = items.join(', ');
  if (line.length <= LONGEST_LIST && !line.includes('\n')) return opener + line + closer;
  const areShort = items.every((item) => item.length <= LONGEST_LIST / 8);
  const lines: string[] = [];
  for (const item of items) {
    const joins = areShort && lines.length > 0 && lines[lines.length - 1].length + item.length < LONGEST_LIST;
    lines.push(joins ? `${lines.pop()} ${item},` : `${item},`);
  }
  return `${opener.trim()}\n${indented(lines.join('\n'), indent)}\n${closer.trim()}`;
}
