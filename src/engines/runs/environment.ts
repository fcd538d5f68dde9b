import { exactVariable } from './raw-bytes';
import type { Trial } from './result';

/** What npx sets for the program that it starts. The user's own shell has none of it. */
const ADDED_BY_NPX =
  /^(?:INIT_CWD|NODE|COLOR|npm_(?!config_).*|npm_config_(?:cache|call|globalconfig|global_prefix|init_module|local_prefix|node_gyp|noproxy|npm_version|package|prefix|user_agent|userconfig|yes))$/;

/** The variables of a run, in the order in which it gets them. In mode 2 their names and order affect every hash. */
export function environmentOf({ seed, mode, environment }: Trial): Record<string, string> {
  const isUnderNpx = process.env.npm_command === 'exec';
  const inherited = Object.entries(process.env).filter(([name]) => !(isUnderNpx && ADDED_BY_NPX.test(name)));
  return {
    ...Object.fromEntries(inherited.map(([name, value = '']) => [name, exactVariable(name, value)])),
    ...environment,
    PERL_HASH_SEED: seed,
    PERL_PERTURB_KEYS: String(mode),
  };
}
