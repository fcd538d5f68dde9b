// The sentences for what a step did apart from hashes.
import { spell } from '../parsing/syntax';
import type { Remark } from '../running/events';
import type { Locations } from '../running/locations';
import { isReference } from '../running/values';
import { displayName, listed, quoted } from './wording';

/** Whether the remark is worth telling even of a step that worked on a hash. */
export function standsOut(remark: Remark): boolean {
  return remark.kind === 'test' ? !remark.outcome : ['last', 'next', 'sort'].includes(remark.kind);
}

export function tellRemark(remark: Remark, locations: Locations): string {
  switch (remark.kind) {
    case 'declare':
      return `This declares ${listed(remark.variables, spell)}.`;
    case 'set': {
      const { variable, value } = remark;
      const target = isReference(value) ? displayName(value, locations) : undefined;
      if (target === undefined || target.slice(1) === spell(variable))
        return `${spell(variable)} is now ${quoted(value)}.`;
      return `${spell(variable)} now refers to ${target}.`;
    }
    case 'setArray':
      return `${displayName(remark.array, locations)} now holds ${listed([...remark.array], quoted)}.`;
    case 'print':
      return `This prints ${quoted(remark.text.replace(/\n$/, ''))}.`;
    case 'match': {
      const found = remark.found === undefined ? 'nothing' : quoted(remark.found);
      return `In ${quoted(remark.text)} the pattern finds ${found}.`;
    }
    case 'matchAll':
      return `In ${quoted(remark.text)} the pattern finds ${listed(remark.items, quoted)}.`;
    case 'test':
      return remark.outcome ? 'The condition is met.' : 'The condition is not met.';
    case 'loop':
      return `The loop will run over ${listed(remark.items, quoted)}.`;
    case 'sort': {
      const result = `sort gives ${listed(remark.items, quoted)}.`;
      if (!remark.tie) return result;
      return `${result} ${listed(remark.tie, quoted)} tie, and ties stay in the order in which they came.`;
    }
    case 'block':
      return 'A block starts. What "my" declares in it ends with it.';
    case 'last':
      return 'last leaves the loop, and any iterator stays where it is.';
    case 'next':
      return 'next goes on to the next turn of the loop.';
  }
}
