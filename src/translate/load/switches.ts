// The switches on a script's `#!` line, as the Perl that they stand for.
import { blockAt, parseAt } from '../../language/analyse/nodes';
import type { Block, Statement, While } from '../../language/parse/syntax';

export interface Switches {
  /** By letter, with what follows the letter where it takes something. */
  readonly given: ReadonlyMap<string, string>;
  /** The letters that the translator does not know what to do with. */
  readonly unknown: readonly string[];
}

export function readSwitches(text: string): Switches {
  const given = new Map<string, string>();
  for (const word of text.split(/\s+/).filter((each) => each.startsWith('-') && each !== '--')) {
    for (const [, letter, value] of word.slice(1).matchAll(/(.)((?<=[l0])[0-7]*|(?<=[FiICMmdDx]).*|)/g))
      given.set(letter, value);
  }
  return { given, unknown: [...given.keys()].filter((letter) => !'npalsF0wWXTtUfIC'.includes(letter)) };
}

const character = (octal: string): string => `"\\x{${parseInt(octal || '0', 8).toString(16)}}"`;

function settings(given: Switches['given']): string {
  const [separator, lineEnd, unicode] = [given.get('0'), given.get('l'), given.get('C')];
  const lines: string[] = [];
  const chooseSeparator = (octal: string): string =>
    octal === '0' ? "''" : parseInt(octal, 8) > 0xff ? 'undef' : character(octal);
  const isLineEndFirst = [...given.keys()].indexOf('l') < [...given.keys()].indexOf('0');
  if (separator !== undefined) lines.push(`$/ = ${chooseSeparator(separator)};`);
  if (lineEnd !== undefined)
    lines.push(`$\\ = ${lineEnd ? character(lineEnd) : separator === undefined || isLineEndFirst ? '"\\n"' : '$/'};`);
  const streams = (unicode === '' ? 'SD' : (unicode ?? '')).replace('S', 'IOE');
  for (const [letter, handle] of [
    ['I', 'STDIN'],
    ['O', 'STDOUT'],
    ['E', 'STDERR'],
  ]) {
    if (streams.includes(letter)) lines.push(`binmode ${handle}, ':utf8';`);
  }
  if (streams.includes('D')) lines.push("use open ':utf8';");
  if (given.has('s')) {
    lines.push(`while (@ARGV && $ARGV[0] =~ /^-(?!$)/) {
      my $switch = shift @ARGV;
      last if $switch eq '--';
      my ($name, $value) = $switch =~ /^-([^=]*)(?:=(.*))?/s;
      $name =~ tr/-/_/;
      \${"main::$name"} = $value // 1;
    }`);
  }
  return lines.join('\n');
}

/** The script inside the loop of `-n` or `-p`, and after what the other switches set. */
export function applySwitches(body: Block, { given }: Switches): Block {
  const at = { start: body.start, end: body.start };
  const setUp = settings(given);
  const before = setUp === '' ? [] : parseAt(at, `BEGIN { ${setUp} }`).statements;
  const splits = given.has('a') || given.has('F');
  if (!given.has('n') && !given.has('p') && !splits) return { ...body, statements: [...before, ...body.statements] };

  const separator = given.get('F') ?? "' '";
  const pattern = /^(["'/]).*\1$/.test(separator) ? separator : `q\0${separator}\0`;
  const first = `${given.has('l') ? 'chomp;' : ''} ${splits ? `our @F = split(${pattern});` : ''}`;
  const loop = parseAt(at, `LINE: while (<>) { ${first} } ${given.has('p') ? 'continue { print }' : ''}`)
    .statements[0] as While;
  const statements: Statement[] = [...loop.body.statements, ...body.statements];
  return { ...body, statements: [...before, { ...loop, end: body.end, body: blockAt(body, statements) }] };
}
