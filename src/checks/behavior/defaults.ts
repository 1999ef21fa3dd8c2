/** The random values for each export. The near misses are in proportion. */
export const DEFAULT_RUNS = 25;
