// A port's tree becomes text: TypeScript to keep, or the same without types, which Node can run as it is.
import type { Doc } from 'prettier';
import { builders, printer as docPrinter } from 'prettier/doc';

import { commaList } from './calls';
import { printCode } from './expressions';
import { stringLiteral } from './literals';
import { chooseNames, type Names } from './naming';
import type { Printer } from './printer';
import { printBlock, printLines } from './statements';
import type { Code, Home, PortFile, TypeNode } from './tree';
import { usageOf } from './visit';

const { group, hardline, join, line } = builders;

export interface Dialect {
  readonly hasTypes: boolean;
  /** What stands after `from` for an entry point of the package. */
  entryPoint(name: string): string;
  /** What ends the path of another file of the port. */
  readonly extension: string;
}

export const TYPESCRIPT: Dialect = { hasTypes: true, entryPoint: (name) => name, extension: '.js' };

function relativePath(from: Home, to: Home): string {
  const [folders, target] = [from.path.split('/').slice(0, -1), to.path.split('/')];
  let shared = 0;
  while (shared < folders.length && shared < target.length - 1 && folders[shared] === target[shared]) shared++;
  return ('../'.repeat(folders.length - shared) || './') + target.slice(shared).join('/');
}

function printImport(specifiers: string[], from: string): Doc {
  const source = stringLiteral(from);
  if (specifiers.length === 0) return `import ${source};`;
  const isShort = specifiers.length === 1 && !specifiers[0].includes(' as ');
  return [
    'import ',
    isShort ? `{ ${specifiers[0]} }` : group(commaList('{', specifiers, '}', line)),
    ` from ${source};`,
  ];
}

const renamed = (name: string, localName: string): string => (name === localName ? name : `${name} as ${localName}`);

function printImports(file: PortFile, namesOf: (home: Home) => Names, dialect: Dialect): Doc[] {
  const names = namesOf(file.home);
  const used = [...names.ofLibrary.values()].filter(({ isType }) => dialect.hasTypes || !isType);
  used.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const loaded = file.loads.filter((source) => typeof source === 'string');
  const entryPoints = [...new Set([...used.map(({ from }) => from), ...loaded])].sort();
  const homes = new Set([
    ...file.loads.filter((source) => typeof source !== 'string'),
    ...names.imported.map(({ home }) => home!),
  ]);
  return [
    ...entryPoints.map((entryPoint) => {
      const own = used.filter(({ from }) => from === entryPoint);
      const specifiers = own.map(({ name, localName, isType }) => (isType ? 'type ' : '') + renamed(name, localName));
      return printImport(specifiers, dialect.entryPoint(entryPoint));
    }),
    ...[...homes].map((home) => {
      const own = names.imported.filter((binding) => binding.home === home);
      const specifiers = own.map((each) => renamed(namesOf(home).ofBindings.get(each)!, names.ofBindings.get(each)!));
      return printImport(specifiers.sort(), relativePath(file.home, home) + dialect.extension);
    }),
  ];
}

function createPrinter(file: PortFile, names: Names, { hasTypes }: Dialect): Printer {
  // A call tries its last argument in two layouts, which without this would double the work at each depth.
  const known = new Map<Code, Doc>();
  const printType = (type: TypeNode): Doc => {
    if (type.kind === 'keyword') return type.text;
    if (type.kind === 'interface') return names.ofBindings.get(type.declaration)!;
    if (type.kind === 'class') return names.ofBindings.get(type.binding)!;
    if (type.kind === 'tuple') return ['[', join(', ', type.members.map(printType)), ']'];
    if (type.kind === 'union') return join(' | ', type.members.map(printType));
    if (type.kind === 'reference') return [printer.code(type.target), printer.annotation(type.argument, '<', '>')];
    return type.element.kind === 'union' ? ['(', printType(type.element), ')[]'] : [printType(type.element), '[]'];
  };
  const printer: Printer = {
    names,
    hasTypes,
    usage: usageOf(file.lines),
    code(code, position = 'other') {
      if (code.kind !== 'call' || position !== 'indented') return printCode(printer, code, position);
      if (!known.has(code)) known.set(code, printCode(printer, code, position));
      return known.get(code)!;
    },
    block: (lines) => printBlock(printer, lines),
    annotation: (type, before = ': ', after = '') => (type && hasTypes ? [before, printType(type), after] : ''),
    parameter({ target, type, isOptional, value }) {
      const suffix = [
        isOptional && hasTypes ? '?' : '',
        printer.annotation(type),
        value ? [' = ', printer.code(value)] : '',
      ];
      if ('wanted' in target) return [names.ofBindings.get(target)!, suffix];
      const items = target.items.map((item) => (item ? names.ofBindings.get(item)! : ''));
      if (target.rest) items.push(`...${names.ofBindings.get(target.rest)}`);
      const list = commaList('[', items, ']');
      // JavaScript allows no comma after a rest element.
      return [group(target.rest ? list.toSpliced(2, 1) : list), suffix];
    },
  };
  return printer;
}

/** The text of each file, in the same order. */
export function printFiles(files: readonly PortFile[], dialect: Dialect): string[] {
  const names = new Map(files.map((file) => [file.home, chooseNames(file)]));
  const namesOf = (home: Home): Names => names.get(home)!;
  return files.map((file) => {
    const printer = createPrinter(file, namesOf(file.home), dialect);
    const imports = printImports(file, namesOf, dialect);
    const top = [printLines(printer, file.heading), join(hardline, imports)].filter((part) => part.length > 0);
    const sections = [join(hardline, top), printLines(printer, file.lines)].filter((part) => part.length > 0);
    const doc = [join([hardline, hardline], sections), hardline];
    return docPrinter.printDocToString(doc, { printWidth: 120, tabWidth: 2 }).formatted;
  });
}
