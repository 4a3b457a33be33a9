/**
 * What a reading assumes about the plan as a whole. Evidence against an assumption can turn up anywhere, long after
 * it was acted on, so the reading notes it, carries on as well as it can, and is then done again.
 */
export interface Guesses {
  readonly projectsReplace: boolean;
  readonly setIndexOmitted: boolean;
  readonly stepsFromZero: boolean;
  /** Shared trees that refer to the rows around their uses, and so are read anew at each. */
  readonly correlatedTrees: ReadonlySet<number>;
  /** The number of columns of each relation whose schema is not known, by its path. */
  readonly widths: ReadonlyMap<string, number>;
}

export function firstGuesses(projectsReplace: boolean): Guesses {
  return {
    projectsReplace,
    setIndexOmitted: false,
    stepsFromZero: false,
    correlatedTrees: new Set(),
    widths: new Map(),
  };
}
