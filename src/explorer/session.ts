import { PerlRuntime, type PerturbKeys } from '..';

/** A perl to run the script on. The seed is as the reader typed it, and may be invalid. */
export interface Choice {
  readonly version: string;
  readonly seed: string;
  readonly perturbKeys: PerturbKeys;
}

/** A file that PerlHash::Capture wrote. */
export interface CaptureFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The reader has asked for it to go into links. */
  readonly isShared: boolean;
}

/** All that the page shows. */
export interface Session {
  /** The id of the lesson whose text is shown, if any. */
  readonly lesson?: string | undefined;
  readonly source: string;
  /** One, or two side by side. */
  readonly choices: readonly Choice[];
  /** From 0. Absent, or too large, means the last. */
  readonly step?: number | undefined;
  readonly selectedKey?: string | undefined;
  /** Shown in place of the script. */
  readonly capture?: CaptureFile | undefined;
}

export function runtimeOf({ version, seed, perturbKeys }: Choice): PerlRuntime {
  return new PerlRuntime({ version, seed, perturbKeys });
}

/** With a random seed of the release's full width. */
export function withNewSeed(choice: Choice): Choice {
  return { ...choice, seed: new PerlRuntime({ version: choice.version }).seed };
}
