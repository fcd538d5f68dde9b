// File::Spec
import * as functions from './file-spec-functions';

/** `File::Spec->catfile(@parts)` is `FileSpec.catfile(parts)`. */
export const FileSpec: typeof functions & { readonly join: typeof functions.catfile } = {
  ...functions,
  join: functions.catfile,
};
