/** What one Java file may hold. Each is far above what real projects need; docs/java.md states them for users. */
export const JAVA_LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Classes within classes. */
  classNesting: 64,
  /** Type arguments within type arguments, and annotations and arrays within annotations. */
  signatureNesting: 64,
  /** Levels of a body's or an expression's syntax tree; a chain of calls takes one for each call. */
  syntaxNesting: 400,
  /** Constants that are defined by other constants, and supertypes that are named through other classes. */
  referenceChain: 100,
  /** The supertypes of one class that are searched for a name. */
  supertypes: 500,
  /** The characters of a class's instance initialisers times its constructors, each of which runs them all. */
  inlinedInitializers: 500_000,
  /** javac's own limit. */
  constantLength: 65535,
} as const;
