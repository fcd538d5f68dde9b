/** How far one stage of the work has got. Each stage starts with a `done` of 0. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  /** What is counted, in the plural, such as `runs in mode 0`. */
  readonly unit: string;
  /** Set if `total` is only a limit, which the stage seldom reaches. */
  readonly isLimit?: boolean;
}

/** How a caller stops an engine, and follows its work. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
