import { PackageScalar } from './packages';

/** `$_`, where a sub sees its caller's. Elsewhere a port gives it a name of its own. */
export const topic: PackageScalar = /* @__PURE__ */ new PackageScalar();
