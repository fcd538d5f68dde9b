// For `hunt`: reports the places that walk a hash, and sorts the walks that the plan names.
import { type HashObserver, type ObservedHash, type Order, orderOf, type Walk } from '../../../hash/observer';
import type { Sites } from './sites';

export function sortingObserver(sortedIds: readonly string[], sites: Sites): HashObserver {
  const sorted = new Set(sortedIds);

  function walk(hash: ObservedHash, call: Walk): Order | undefined {
    if (hash.size < 2 || call === 'scalar' || call === 'inspect') return undefined;
    const { id, callId } = sites.here(call, walk);
    return sorted.has(id) || sorted.has(callId) ? orderOf(hash.peekKeys().sort()) : undefined;
  }

  return { walk };
}
