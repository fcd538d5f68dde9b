// Cuts POD into its paragraphs, as perlpodspec describes them.

export interface Paragraph {
  /** A command such as `head1`, or `ordinary` or `verbatim`. */
  readonly kind: string;
  text: string;
}

const TAB_WIDTH = 8;

function expandTabs(line: string): string {
  return line.split('\t').reduce((start, rest) => start + ' '.repeat(TAB_WIDTH - (start.length % TAB_WIDTH)) + rest);
}

/** The paragraphs of all the POD in a file. Verbatim ones that follow each other become one. */
export function paragraphsOf(source: string): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let isInPod = false;
  let current: Paragraph | undefined;
  /** The blank lines since the last line of text, whose spaces a verbatim paragraph keeps. */
  let gap = '';
  for (const line of source.split(/\r\n?|\n/)) {
    const [, command, argument] = /^=([a-zA-Z][a-zA-Z0-9]*)(?:[ \t]+|$)(.*)/s.exec(line) ?? [];
    isInPod ||= /^=[a-zA-Z]/.test(line);
    if (!isInPod) continue;
    if (line.startsWith('=cut')) {
      [isInPod, current] = [false, undefined];
    } else if (/^[ \t]*$/.test(line)) {
      gap += `\n${expandTabs(line)}`;
    } else if (current?.kind === 'verbatim' && (gap === '' || /^[ \t]/.test(line))) {
      current.text += `${gap}\n${expandTabs(line)}`;
      gap = '';
    } else if (current && gap === '') {
      current.text += `\n${line}`;
    } else {
      if (command !== undefined) current = { kind: command, text: argument };
      else
        current = /^[ \t]/.test(line) ? { kind: 'verbatim', text: expandTabs(line) } : { kind: 'ordinary', text: line };
      paragraphs.push(current);
      gap = '';
    }
  }
  return paragraphs;
}

/** Leaves out what `=for` and `=begin` mark for other formats. What they mark as text becomes `data`, to print as it is. */
export function forPlainText(paragraphs: readonly Paragraph[]): Paragraph[] {
  const kept: Paragraph[] = [];
  const targets: string[] = [];
  const isText = (target: string): boolean => /(?:^|[:!,])(?:text|TEXT)(?:,|$)/.test(target) !== /^:?!/.test(target);
  const keep = ({ kind, text }: Paragraph, within: string[]): void => {
    if (!within.every(isText)) return;
    const isData = ['ordinary', 'verbatim'].includes(kind) && within.length > 0 && !/^!?:/.test(within.at(-1)!);
    kept.push({ kind: isData ? 'data' : kind, text });
  };
  for (const paragraph of paragraphs) {
    const [, target, rest] = /^\s*(\S*)\s*(.*)/s.exec(paragraph.text)!;
    if (paragraph.kind === 'begin') targets.push(target);
    else if (paragraph.kind === 'end') targets.pop();
    else if (paragraph.kind === 'for') keep({ kind: 'ordinary', text: rest }, [...targets, target]);
    else if (!['pod', 'encoding'].includes(paragraph.kind)) keep(paragraph, targets);
  }
  return kept;
}
