// Runs once before all tests, so that every process they start inherits the result.

const DECIDING_AN_ORDER = ['PERL_HASH_SEED', 'PERL_PERTURB_KEYS', 'PERLHASH_VERSION'];
const CHANGING_PERLS_OUTPUT = ['PERL_HASH_SEED_DEBUG', 'PERL_UNICODE', 'PERL5OPT', 'PERLIO'];

export default function settleEnvironment(): void {
  for (const name of [...DECIDING_AN_ORDER, ...CHANGING_PERLS_OUTPUT]) Reflect.deleteProperty(process.env, name);
  // Perl starts with a warning where the user's locale is not installed. This one always is.
  process.env.LC_ALL = 'C';
}
