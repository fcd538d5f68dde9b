// Text::Wrap
import { toIndex } from '../../builtins/operators/integers';
import { matchNext } from '../../builtins/patterns/pos';
import { regex } from '../../builtins/patterns/regex';
import { split } from '../../builtins/patterns/split';
import { scalarNamed } from '../../builtins/program/packages';
import { join } from '../../builtins/text';
import { Cell } from '../../scalar/cell';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { expandTabs, restoreTabs, widthOf } from './text/tabs';

const DEFAULTS = {
  columns: 76,
  break: '(?=\\s)(?:\\r\\n|\\PM\\pM*)',
  huge: 'wrap',
  unexpand: 1,
  tabstop: 8,
  separator: '\n',
  separator2: undefined,
};

const variable = (name: string): { value: Scalar } => scalarNamed(name, 'Text::Wrap');
const setting = (name: keyof typeof DEFAULTS): Scalar => variable(name).value;

for (const [name, value] of Object.entries(DEFAULTS)) variable(name).value = value;

/** One column of a line. */
const COLUMN = '(?:(?!\\n)\\PM\\pM*)';

/** The columns that a line has after its indentation. The last one always stays free. */
function roomAfter(indentation: string): number {
  return toIndex(setting('columns')) - widthOf(expandTabs(indentation, toIndex(setting('tabstop')))) - 1;
}

/** Takes the next line off `text`, and returns it with the break that ended it. */
function takeLine(text: Cell<string>, room: number): [line: string, ending: string] {
  const ending = `(${toPerlString(setting('break'))}|\\n+|\\z)`;
  const take = (pattern: string): RegExpExecArray | null => matchNext(regex(`\\G${pattern}`, 'xm'), text, 'c');
  const huge = setting('huge');
  const match =
    take(`(${COLUMN}{0,${room}})${ending}`) ??
    (huge === 'wrap' ? take(`(${COLUMN}{${room}})`) : huge === 'overflow' ? take(`(${COLUMN}*?)${ending}`) : null);
  if (match === null) throw new Error(huge === 'die' ? `couldn't wrap '${text.value}'` : "This shouldn't happen");
  return [match[1], match[2] ?? toPerlString(setting('separator2') ?? setting('separator'))];
}

/** `wrap $firstIndentation, $laterIndentation, @texts` */
export function wrap(list: readonly Scalar[] = []): string {
  const [first = '', later = '', ...texts] = list.map(toPerlString);
  const tabstop = toIndex(setting('tabstop'));
  const spaced = texts.map((part, i) => (i === texts.length - 1 || regex('\\s\\z').test(part) ? part : `${part} `));
  const text = new Cell(expandTabs(spaced.join(''), tabstop));
  if (roomAfter(later) <= 0) variable('columns').value = toIndex(setting('columns')) - roomAfter(later) + 1;

  const onlyBreaks = regex(`\\G(?:${toPerlString(setting('break'))})*\\Z`);
  let [wrapped, lineStart, ending] = ['', first, ''];
  for (let room = Math.max(roomAfter(first), 0); !matchNext(onlyBreaks, text, 'c'); room = roomAfter(later)) {
    let line;
    [line, ending] = takeLine(text, room);
    wrapped += isTrue(setting('unexpand')) ? restoreTabs(lineStart + line, tabstop) : lineStart + line;
    const between = isDefined(setting('separator2')) && ending === '\n' ? ending : setting('separator2');
    lineStart = toPerlString(between ?? setting('separator')) + later;
  }
  return wrapped + ending;
}

/** Wraps each paragraph anew. One starts at an empty or indented line. */
export function fill([first, later, ...texts]: readonly Scalar[] = []): string {
  const paragraphs = split(regex('\\n\\s+'), join('\n', texts));
  return paragraphs
    .map((paragraph) => wrap([first, later, split(regex('\\s+'), paragraph, -1).join(' ')]))
    .join(toPerlString(first) === toPerlString(later) ? '\n\n' : '\n');
}
