// Lays POD out as Pod::Text does.
import { plainText, UNBREAKABLE_SPACE } from './formatting-codes';
import type { Paragraph } from './paragraphs';

export interface LayoutOptions {
  readonly indent: number;
  readonly width: number;
  /** Whether headings are in the form `Usage:`. */
  readonly isBrief: boolean;
  /** Whether to show what is under these headings, the outermost first. */
  readonly shows: (headings: readonly string[]) => boolean;
}

interface List {
  readonly kind: 'bullet' | 'number' | 'text';
  readonly outerMargin: number;
}

const BULLET = /^\s*(?:\*\s+|\*?\s*$)/;
const NUMBER = /^\s*\d+\.?\s*$/;
const SOFT_HYPHEN = '\xad';

const spaces = (count: number): string => ' '.repeat(Math.max(0, count));
const trimEnd = (text: string): string => text.replace(/[ \t\n]+$/, '');

export class Layout {
  private output = '';
  private margin: number;
  private readonly lists: List[] = [];
  private headings: string[] = [];
  private isShown = true;
  /** The tag of an `=item`, which waits to see whether its text fits beside it. */
  private tag: string | undefined;

  constructor(private readonly options: LayoutOptions) {
    this.margin = options.indent;
  }

  format(paragraphs: readonly Paragraph[]): string {
    paragraphs.forEach((paragraph, index) => this.add(paragraph, paragraphs.at(index + 1)));
    while (this.lists.length > 0) this.closeList();
    return this.output.replaceAll(UNBREAKABLE_SPACE, ' ').replaceAll(SOFT_HYPHEN, '');
  }

  private add({ kind, text }: Paragraph, next: Paragraph | undefined): void {
    if (/^head[1-4]$/.test(kind)) return this.addHeading(Number(kind.at(-1)), plainText(text));
    if (kind === 'over') return this.openList(text, next?.kind === 'item' ? next.text : 'none');
    if (kind === 'back') return this.closeList();
    if (kind === 'item' && this.lists.length === 0) this.openList('', text);
    if (!this.isShown) return;
    if (kind === 'item') this.addItem(text);
    else if (kind === 'ordinary') this.addOrdinary(plainText(text));
    else if (kind === 'data') this.output += `${text}\n`;
    else if (kind === 'verbatim') this.addVerbatim(text);
  }

  private addHeading(level: number, text: string): void {
    while (this.lists.length > 0) this.closeList();
    const { indent, isBrief, shows } = this.options;
    this.headings = [...Array.from({ length: level - 1 }, (_, index) => this.headings[index] ?? ''), text];
    this.isShown = shows(this.headings);
    if (!this.isShown) return;
    let title = trimEnd(text);
    if (isBrief) {
      if (level === 1 && title === 'SYNOPSIS') title = 'USAGE';
      title = title.replace(
        /[A-Z]{2,}/g,
        (word) => (word.length > 3 ? word[0] : word[0].toLowerCase()) + word.slice(1).toLowerCase(),
      );
      title = title.replace(/:?$/, ':');
    }
    const depth = [0, indent / 2, (indent * 2) / 3 + 0.5, (indent * 3) / 4 + 0.5][level - 1];
    this.output += `${spaces(depth)}${title}\n`;
  }

  private openList(indent: string, firstItem: string): void {
    this.placeTag('\n');
    const kind = BULLET.test(firstItem) ? 'bullet' : /^\s*1\.?\s*$/.test(firstItem) ? 'number' : 'text';
    this.lists.push({ kind, outerMargin: this.margin });
    this.margin += /^\s*\d{1,4}\s*$/.test(indent)
      ? Number(indent) || 4
      : indent.trim() === ''
        ? 4
        : this.options.indent;
  }

  private closeList(): void {
    this.placeTag('\n');
    this.margin = this.lists.pop()?.outerMargin ?? this.margin;
  }

  private addItem(text: string): void {
    this.placeTag('');
    const { kind } = this.lists.at(-1)!;
    if (kind === 'text') {
      this.tag = trimEnd(plainText(text)).replace(/[ \t]*\n\s*/g, ' ');
      return;
    }
    this.tag = kind === 'bullet' ? '*' : text.trim();
    const body = kind === 'number' && NUMBER.test(text) ? '' : text.replace(BULLET, '');
    if (trimEnd(body)) this.addOrdinary(plainText(body));
  }

  private addOrdinary(text: string): void {
    const body = this.wrap(`${text}\n`, this.margin);
    const { tag } = this;
    const tagMargin = this.lists.at(-1)?.outerMargin ?? 0;
    const isBlank = trimEnd(text) === '';
    if (tag !== undefined && !isBlank && tagMargin + tag.length < this.margin) {
      this.output += spaces(tagMargin) + tag + body.slice(tagMargin + tag.length);
      this.tag = undefined;
    } else {
      this.placeTag(isBlank ? '\n' : '');
      if (tag === undefined || !isBlank) this.output += body;
    }
  }

  private addVerbatim(text: string): void {
    this.placeTag('');
    this.output += `${trimEnd(text).replace(/^(?=[ \t]*[^ \t\n])/gm, spaces(this.margin))}\n\n`;
  }

  /** Gives a tag that is waiting a line of its own. */
  private placeTag(after: string): void {
    if (this.tag === undefined) return;
    this.output += this.wrap(this.tag, this.lists.at(-1)!.outerMargin).replace(/\n*$/, '\n') + after;
    this.tag = undefined;
  }

  /** A text that ends in white space gets an empty line after it. */
  private wrap(text: string, margin: number): string {
    const room = Math.max(1, this.options.width - margin);
    let [rest, lines] = [text.replace(/[ \t\n]+/g, ' '), ''];
    while (rest.length > room) {
      const space = rest.lastIndexOf(' ', room);
      lines += `${spaces(margin)}${rest.slice(0, space < 0 ? room : space)}\n`;
      rest = rest.slice(space < 0 ? room : space + 1);
    }
    return (lines + spaces(margin) + rest).replace(/[ \n]+$/, '\n\n');
  }
}
