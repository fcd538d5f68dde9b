// Puts one file of a port together: its start, its variables, its classes and tables, and its statements.
import { contains } from '../../language/analyse/nodes';
import { libraryModule } from '../library/catalog';
import { fileOfModule } from '../load/load';
import { readSwitches } from '../load/switches';
import {
  array,
  arrow,
  assign,
  builtins,
  call,
  io,
  member,
  method,
  newBinding,
  perform,
  spread,
  string,
  TRUE,
  variable,
  word,
} from '../print/build';
import type { Code, Line, PortFile } from '../print/tree';
import { isInSubTable } from './calls/sub-forms';
import { asGeneralSub } from './calls/subs';
import type { FileLowering } from './lowering';
import { hashTypeNode, VOID_NODE } from './type-nodes';
import type { PortClass } from './variables/classes';
import { bindingOf } from './variables/variables';

const BLANK: Line = { kind: 'blank' };

/** The calls that put subs where methods and calls by name find them. */
function registrations(cx: FileLowering): Line[] {
  const { names, uses } = cx.program;
  const packages = new Map<string, [string, Code][]>();
  const add = (packageName: string, entry?: [string, Code]): unknown =>
    packages.set(packageName, [...(packages.get(packageName) ?? []), ...(entry ? [entry] : [])]);
  for (const sub of names.subs.values())
    if (sub.file === cx.file && isInSubTable(cx, sub)) add(sub.packageName, [sub.name, asGeneralSub(cx, sub)]);
  for (const constant of names.constants.values()) {
    if (constant.owner!.file !== cx.file || !(cx.file.isModule || uses.isInTable(constant))) continue;
    const value = variable(bindingOf(cx, constant));
    add(constant.packageName!, [
      constant.name,
      arrow([], constant.sigil === '$' ? value : call(builtins('listOrCount'), array([spread(value)]))),
    ]);
  }
  for (const [packageName, file] of uses.packages)
    if (
      file === cx.file &&
      (uses.methodNames.size > 0 || file.isModule) &&
      packageName !== 'main' &&
      !cx.classes.named(packageName)
    )
      add(packageName);
  return [...packages].flatMap(([packageName, properties]) => [
    BLANK,
    ...perform(call(builtins('defineSubs'), string(packageName), { kind: 'object', properties })),
  ]);
}

/** A class holds its hash, and is blessed so that `ref` and printing know its name. */
function classLines({ binding, fields, source }: PortClass, methods: readonly Line[]): Line[] {
  const [field, given] = [hashTypeNode(fields), newBinding('fields')];
  const body = [
    assign(member(word('this'), 'fields'), variable(given)),
    call(builtins('bless'), word('this'), string(source.name)),
  ].flatMap(perform);
  const method = { name: 'constructor', isStatic: false };
  const constructor: Line = {
    kind: 'function',
    binding,
    method,
    parameters: [{ target: given, type: field }],
    returns: VOID_NODE,
    body,
    isExported: false,
  };
  return [BLANK, { kind: 'class', binding, field, body: [constructor, ...methods] }];
}

/** The first statement of a port, which makes it the script that it stands for. */
function start(cx: FileLowering): Line[] {
  const { file, program, settings } = cx;
  const { switches, comments, data, body } = file.program;
  const properties: [string, Code][] = [['perl', string(settings.release)]];
  if (!file.isModule) properties.unshift(['name', string(file.path)]);
  const warns =
    /[wW]/.test(switches) ||
    contains(
      body,
      (node) => node.kind === 'use' && node.module === 'warnings' && !node.isNo,
      ({ kind }) => kind === 'sub',
    );
  if (warns && !file.isModule) properties.push(['warnings', TRUE]);
  if (program.uses.hasLooseDereferences && !file.isModule) properties.push(['symbolicReferences', TRUE]);
  const lines = perform(call(io(file.isModule ? 'startModule' : 'startScript'), { kind: 'object', properties }));
  if (!file.isModule && cx.loader.libraries.has('Pod::Usage')) {
    const pod = [...comments.filter(({ kind }) => kind === 'pod').map(({ text }) => text), data?.text ?? ''].join(
      '\n\n',
    );
    const setPod: Code = { kind: 'library', from: libraryModule('Pod::Usage')!.from, name: 'setPod' };
    cx.top.early.unshift(BLANK, ...perform(call(setPod, { kind: 'template', parts: [pod], style: 'lines' })));
  }
  const loaded =
    file.isModule || !program.names.globals.has('%main::INC')
      ? []
      : [...cx.loader.files.map(({ requiredAs }) => requiredAs), ...[...cx.loader.libraries].map(fileOfModule)];
  const entries = loaded.filter(Boolean).map((name) => array([string(name), string(name)]));
  if (entries.length > 0)
    lines.push(...perform(method(call(builtins('hashNamed'), string('INC')), 'assign', array(entries))));
  for (const letter of readSwitches(switches).unknown) cx.note('pragma', body, `The switch -${letter} is not ported.`);
  return [...cx.takeNoteLines(), ...lines];
}

export function lowerFile(cx: FileLowering): PortFile {
  const { top } = cx;
  const body = cx.block(cx.file.program.body, cx.discard);
  const opening = start(cx);
  const early = [
    ...top.early,
    ...[...top.methods].flatMap(([each, methods]) => classLines(each, methods)),
    ...registrations(cx),
  ];
  const variables = [...top.variables.values()].map((declaration) => declaration());
  // The comments that open the script stay above all else, if a blank line sets them apart.
  const firstCode = body.findIndex(({ kind }) => kind !== 'comment' && kind !== 'blank');
  const headingEnd = body
    .slice(0, firstCode < 0 ? undefined : firstCode)
    .findLastIndex((line) => line.kind === 'blank' && line !== top.cutMark);
  const rest = body.slice(headingEnd + 1);
  const cut = rest.includes(top.cutMark) ? rest.indexOf(top.cutMark) : rest.length;
  const lines = [
    ...opening,
    BLANK,
    ...variables,
    BLANK,
    ...rest.slice(0, cut),
    ...(early.length > 0 ? [BLANK, ...early, BLANK] : []),
    ...rest.slice(cut + 1),
  ];
  const heading = body.slice(0, Math.max(headingEnd, 0));
  return { home: top.home, loads: [...top.loads], heading, lines };
}
