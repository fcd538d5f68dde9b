// A perl under taint cannot be traced, as it loads no code that the environment names.

/** Taint changes no order in mode 0, so the line that is found without it is the guilty one with it too. */
export const HOW_TO_LIFT_TAINT =
  'To find the line, try again without -T or -t: in the command, the #! line and PERL5OPT.';

/** Perl accepts -T only at the start of PERL5OPT, and then ignores the rest. */
export function isTaintedByVariable(): boolean {
  return /^\s*-T/.test(process.env.PERL5OPT ?? '');
}
