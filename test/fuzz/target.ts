/** What a file in `targets/` exports as `target`. */
export interface FuzzTarget {
  /** Valid inputs to start from. */
  seeds(): (string | Uint8Array)[];
  /** Fragments that mean something to the parser. */
  readonly dictionary?: readonly string[];
  /** Throws on a finding. An `InputError` is a proper answer to bad input, and no finding. */
  run(input: Uint8Array): void | Promise<void>;
}
