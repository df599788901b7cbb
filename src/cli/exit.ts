export const EXIT = { clean: 0, faults: 1, failure: 2 } as const;

/** Wrong usage, or nothing to analyse. The message is all that the user sees. */
export class UsageError extends Error {}
