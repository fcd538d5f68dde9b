/** `head {`, the body indented, and `}`. No literal that a copy writes spans lines. */
export function block(head: string, body: readonly string[], indent: string): string {
  const lines = body.map((statement) => `${statement.replace(/^/gm, indent)}\n`);
  return `${head && `${head} `}{\n${lines.join('')}}`;
}
