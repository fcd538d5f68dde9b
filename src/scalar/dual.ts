/** A scalar that is one thing as a number and another as a string, as `$!` is. To Perl it is no reference. */
export class Dual {
  constructor(
    readonly number: number,
    readonly text: string,
  ) {}
}
