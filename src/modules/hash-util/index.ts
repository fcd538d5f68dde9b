export { bucket_stats, bucket_stats_formatted, type BucketStats } from './bucket-stats';
export { bucket_array, bucket_info, bucket_ratio, num_buckets, used_buckets } from './buckets';
export { hash_seed, hash_traversal_mask, hash_value } from './hashing';
export { all_keys, hidden_keys, legal_keys } from './legal-keys';
export { hash_locked, hash_unlocked, lock_keys, lock_keys_plus, unlock_keys } from './lock-keys';
export {
  hv_store,
  lock_hash,
  lock_hash_recurse,
  lock_value,
  unlock_hash,
  unlock_hash_recurse,
  unlock_value,
} from './lock-values';
