// What `B<...>`, `C<...>`, `L<...>` and their kin become in Pod::Usage's plain text.

interface Code {
  readonly letter: string;
  readonly content: Content;
}

type Content = (string | Code)[];

export const UNBREAKABLE_SPACE = '\xa0';

/** The names of U+00A0 to U+00FF in HTML. */
const LATIN_1_NAMES = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2
  sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash
  Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc
  euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute
  thorn yuml`.split(/\s+/);

const ESCAPES = new Map([
  ...Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", sol: '/', verbar: '|' }),
  ...Object.entries({ lchevron: '«', rchevron: '»', ndash: '–', mdash: '—', hellip: '…', trade: '™', euro: '€' }),
  ...Object.entries({ lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', bull: '•' }),
  ...LATIN_1_NAMES.map((name, index) => [name, String.fromCharCode(0xa0 + index)] as const),
]);

/** Code that needs no quotes to stand out: what has them already, a variable, a short call, or a number. */
const SELF_EVIDENT_CODE = [
  /(['`"]).*\1|`.*'/,
  /(?:\$+[#^]?\S|[$@%&*]+#?[:'\w]+)(?:\[.*\]|\{.*\})?/,
  /[$@%&*]*[:'\w]+(?:->)?\(\s*[^\s,]\s*\)/,
  /[+-]?(?:\d[\d.]*|\.\d+)(?:[eE][+-]?\d+)?|0x[a-fA-F\d]+/,
].map(({ source }) => new RegExp(`^\\s*(?:${source})\\s*$`));

/** A code that opens with several `<` and a space closes with a space and as many `>`. */
function parse(text: string): Content {
  const top: Content = [];
  const open: { content: Content; brackets: number }[] = [];
  const token = /([A-Z])(?:(<<+)\s+|<)|(\s*)(>+)|[^A-Z>\s]+|./gs;
  for (let match; (match = token.exec(text));) {
    const [all, letter, opening = '<', space, closing = ''] = match;
    const { content = top, brackets = Infinity } = open.at(-1) ?? {};
    if (letter) {
      open.push({ content: [], brackets: opening.length });
      content.push({ letter, content: open.at(-1)!.content });
    } else if (closing.length >= brackets && (brackets === 1 || space !== '' || content.length === 0)) {
      if (brackets === 1) content.push(space);
      token.lastIndex -= closing.length - brackets;
      open.pop();
    } else {
      content.push(all);
    }
  }
  return top;
}

function escaped(name: string): string {
  const code = /^0[0-7]*$/.test(name)
    ? parseInt(name, 8)
    : /^(?:\d+|0?x[\da-f]+)$/i.test(name) && Number(name.replace(/^x/i, '0x'));
  return code !== false && code <= 0x10ffff ? String.fromCodePoint(code) : (ESCAPES.get(name) ?? `E<${name}>`);
}

/** The parts before and after the first `mark` that stands outside any code. */
function splitAt(content: Content, mark: string): [Content, Content] | undefined {
  const index = content.findIndex((item) => typeof item === 'string' && item.includes(mark));
  if (index < 0) return undefined;
  const [before, ...after] = (content[index] as string).split(mark);
  return [
    [...content.slice(0, index), before],
    [after.join(mark), ...content.slice(index + 1)],
  ];
}

function link(content: Content): string {
  const [label, target] = splitAt(content, '|') ?? [[], content];
  const [text, address] = [render(label), render(target)];
  if (/^\w+:[^:\s]\S*$/.test(address)) return text && text !== address ? `${text} <${address}>` : `<${address}>`;
  if (text) return text;
  const isSection = /^".*"$| /s.test(address);
  const [page, section] = splitAt(target, '/')?.map(render) ?? (isSection ? ['', address] : [address, '']);
  const quoted = section && `"${section.replace(/^"(.*)"$/s, '$1')}"`;
  return page && quoted ? `${quoted} in ${page}` : page || quoted;
}

function renderCode({ letter, content }: Code): string {
  if (letter === 'L') return link(content);
  const text = render(content);
  if (letter === 'X' || letter === 'Z') return '';
  if (letter === 'E') return escaped(text);
  if (letter === 'S') return text.replace(/\s/g, UNBREAKABLE_SPACE);
  return letter === 'C' && !SELF_EVIDENT_CODE.some((pattern) => pattern.test(text)) ? `"${text}"` : text;
}

function render(content: Content): string {
  return content.map((item) => (typeof item === 'string' ? item : renderCode(item))).join('');
}

export function plainText(paragraph: string): string {
  return render(parse(paragraph));
}
