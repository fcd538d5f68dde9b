// Hash::MoreUtils 0.06
export { hashsort } from './hashsort';
export {
  type Renaming,
  type RenamingList,
  slice_def_map,
  slice_exists_map,
  slice_false_map,
  slice_grep_map,
  slice_map,
  slice_missing_map,
  slice_notdef_map,
  slice_true_map,
} from './mapped-slices';
export { type ReverseBlock, safe_reverse } from './safe-reverse';
export type { GrepBlock } from './selection';
export {
  type KeyList,
  slice,
  slice_def,
  slice_exists,
  slice_false,
  slice_grep,
  slice_missing,
  slice_notdef,
  slice_true,
  slice_without,
} from './slices';
