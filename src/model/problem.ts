import type { Remark } from './context';
import type { Location } from './location';

export const FAULT_CODES = [
  'missing-bean',
  'ambiguous-bean',
  'circular-dependency',
  'duplicate-bean',
  'wrong-bean-type',
  'invalid-definition',
  'scope-mismatch',
  'missing-property',
] as const;

export const ADVICE_CODES = [
  'field-injection',
  'too-many-dependencies',
  'service-locator',
  'ignored-injection',
  'unmanaged-instance',
] as const;

const INPUT_CODES = ['malformed-file', 'invalid-config'] as const;

export const CODES = [...FAULT_CODES, ...ADVICE_CODES, ...INPUT_CODES] as const;

export type FaultCode = (typeof FAULT_CODES)[number];
export type Code = (typeof CODES)[number];

/** `error` means that the application will not start. */
export type Severity = 'error' | 'warning' | 'info';

export interface Problem {
  readonly code: Code;
  readonly severity: Severity;
  /** Plain text; names from code stand in backticks. */
  readonly message: string;
  readonly location: Location;
  readonly contexts: readonly string[];
  readonly related: readonly Remark[];
  /** The bean at fault, for the graph. */
  readonly bean?: string;
  /** Proposals, best first, made from the files' current text. The service tries each before it offers it. */
  readonly fixes?: () => readonly Fix[];
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** It hides the need rather than meets it, so an editor never picks it by itself. */
  readonly lastResort?: boolean;
}

/** Replaces a range. An edit at 1:1 of a file that does not exist creates it. */
export interface TextEdit extends Location {
  readonly text: string;
}
