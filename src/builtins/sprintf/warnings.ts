import { currentRuntime } from '../../runtime/ambient';
import type { Directive, Format } from './parse';

/** What perl says, under `use warnings`, of a format that is invalid or does not fit the number of its values. */
export function warnOfMisuse(caller: string, { directives, invalid, valueCount }: Format, given: number): void {
  const warn = (message: string): void => currentRuntime().warnIfEnabled(message);
  for (const text of invalid) warn(`Invalid conversion in ${caller}: ${describe(text)}`);
  for (const directive of directives) {
    if (lastPosition(directive) >= given) warn(`Missing argument in ${caller}`);
  }
  if (valueCount !== undefined && given > valueCount) warn(`Redundant argument in ${caller}`);
}

function describe(text: string): string {
  if (text === '%') return 'end of string';
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${text.replace(/[^ -~]/g, octal)}"`;
}

function lastPosition({ position, joiner, width, precision }: Directive): number {
  return Math.max(
    position,
    ...[joiner, width, precision].map((part) => (typeof part === 'object' ? part.position : -1)),
  );
}
