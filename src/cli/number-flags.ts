import { InvalidArgumentError } from 'commander';

/** A parser for an option that counts something. */
export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    const count = Number(text);
    if (Number.isInteger(count) && count >= 1 && count <= most) return count;
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

/** A parser for an option that is a time limit. */
export function secondsUpTo(most: number): (text: string) => number {
  return (text) => {
    const limit = Number(text);
    if (limit > 0 && limit <= most) return limit;
    throw new InvalidArgumentError(`Give a number of seconds above 0 and up to ${most}, such as 2.5.`);
  };
}
