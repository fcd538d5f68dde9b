/** An SVG element as plain data. The page hands it to its UI library, and the docs write it to a file. */
export interface Shape {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (Shape | string)[];
  /** Follows the shape from one step to the next, so that the page can animate a move. */
  readonly identity?: string;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export function shape(tag: string, attributes: Attributes, children: Shape['children'] = []): Shape {
  return { tag, attributes, children };
}

function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toSvgText(node: Shape | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`))
    .join('');
  const lineBreak = node.children.some((child) => typeof child !== 'string') ? '\n' : '';
  return `<${node.tag}${attributes}>${lineBreak}${node.children.map(toSvgText).join('')}</${node.tag}>\n`;
}
