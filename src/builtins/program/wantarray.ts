import type { Context } from './subs';

/** `wantarray`, where a sub tells all three contexts apart. */
export function wantarray(context: Context): number | undefined {
  return context === 'void' ? undefined : Number(context === 'list');
}
