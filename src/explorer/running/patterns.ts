// `m//`, `s///`, `tr///` and `split`.
import { groupsOf, matchAtPos, matchNext, regex, split, substituteIn, transliterate } from '../../builtins';
import {
  changesSubject,
  type Expression,
  type List,
  type Match,
  type Pattern,
  type Substitution,
  type Transliteration,
} from '../parsing/syntax';
import type { Evaluation } from './evaluation';
import { runBlock } from './list-operators';
import { checkListLength, checkStringLength, type Machine } from './machine';
import { joined } from './operators';
import { placeOf } from './storage';
import { Halt, orHalt, type Place, type Value } from './values';

function compile({ hasUnicodeRules }: Machine, source: string, flags = ''): RegExp {
  return orHalt(() => regex(source, hasUnicodeRules && !/[au]/.test(flags) ? `${flags}u` : flags));
}

const sourceOf = (run: Evaluation, { parts }: Pattern): string => joined(run.machine, run.list(parts));

function patternOf(run: Evaluation, pattern: Pattern): RegExp {
  const source = sourceOf(run, pattern);
  if (source === '' && run.machine.matches.last) {
    throw new Halt('Perl takes an empty pattern for the last one that matched; write (?:) to match anything.');
  }
  return compile(run.machine, source, pattern.flags);
}

/** A literal keeps its `pos` from one turn of a loop to the next. */
function subjectOf(run: Evaluation, node: Expression): Place {
  return node.kind === 'literal' ? { value: node.value, home: [node, ''] } : run.operand(node);
}

function noted(machine: Machine, text: string, found: RegExpExecArray | null): RegExpExecArray | null {
  machine.work(1);
  if (found) machine.matches.last = found;
  machine.remark({ kind: 'match', text, found: found?.[0] });
  return found;
}

/** In scalar context, where `/g` gives the next match each time. */
export function matchOnce(run: Evaluation, node: Match): RegExpExecArray | null {
  const { machine } = run;
  const subject = subjectOf(run, node.subject);
  const pattern = patternOf(run, node.pattern);
  const cell = machine.matches.cellOf(subject, machine.text(subject.value));
  const keeps = node.flags.includes('c') ? 'c' : undefined;
  const found = orHalt(() => (node.flags.includes('g') ? matchNext(pattern, cell, keeps) : matchAtPos(pattern, cell)));
  return noted(machine, cell.value, found);
}

export function matchInList(run: Evaluation, node: Match): Value[] {
  if (!node.flags.includes('g')) return groupsOf(matchOnce(run, node));
  const { machine } = run;
  const subject = subjectOf(run, node.subject);
  const pattern = patternOf(run, node.pattern);
  const cell = machine.matches.cellOf(subject, machine.text(subject.value));
  const items: Value[] = [];
  for (let found; (found = orHalt(() => matchNext(pattern, cell, node.flags.includes('c') ? 'c' : undefined)));) {
    machine.matches.last = found;
    checkListLength(items.push(...(found.length === 1 ? found : groupsOf(found))));
  }
  machine.remark({ kind: 'matchAll', text: cell.value, items });
  return items;
}

export function substitution(run: Evaluation, { subject, pattern, block, flags }: Substitution): Value {
  const { machine } = run;
  const givesCopy = flags.includes('r');
  const place = givesCopy ? run.operand(subject) : placeOf(run, subject);
  const compiled = patternOf(run, pattern);
  const text = machine.text(place.value);
  let [result, added] = [text, 0];
  const replacement = (found: RegExpExecArray): string => {
    machine.matches.last = found;
    const piece = machine.text(runBlock(run, block, (last) => [run.scalar(last)])[0]);
    checkStringLength((added += piece.length));
    return piece;
  };
  const everywhere = flags.includes('g') ? 'g' : undefined;
  const found = orHalt(() => substituteIn(text, compiled, replacement, (changed) => (result = changed), everywhere));
  noted(machine, text, found);
  machine.account(result);
  if (givesCopy) return result;
  if (found) place.value = result;
  return found?.count ?? false;
}

export function transliteration(run: Evaluation, node: Transliteration): Value {
  const { subject, from, to } = node;
  const place = changesSubject(node) ? placeOf(run, subject) : run.operand(subject);
  const [text, flags] = [run.machine.text(place.value), node.flags.replaceAll('r', '')];
  if (node.flags.includes('r')) return transliterate(text, from, to, flags);
  if (changesSubject(node) && text !== '') place.value = transliterate(text, from, to, flags);
  return transliterate.count(text, from, to, flags);
}

export function fieldsOf(run: Evaluation, [separator, ...others]: List): string[] {
  const { machine } = run;
  const isPattern = separator.kind === 'pattern';
  const source = isPattern ? sourceOf(run, separator) : machine.text(run.scalar(separator));
  const pattern = isPattern
    ? compile(machine, source, separator.flags)
    : source === ' '
      ? source
      : compile(machine, source);
  const [text, limit] = others.map((operand) => run.scalar(operand));
  return orHalt(() =>
    (machine.hasUnicodeRules ? split.text : split)(pattern, machine.text(text), machine.number(limit)),
  );
}
