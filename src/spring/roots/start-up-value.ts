import type { Step } from '../../jvm/body';
import type { ClassSummary } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { ContextDraft } from './context-draft';

/** What is known of a value in start-up code. */
export type StartUpValue =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null; readonly location?: Location }
  | { readonly kind: 'class'; readonly name: string }
  | { readonly kind: 'constant'; readonly name: string }
  | { readonly kind: 'list'; readonly items: StartUpValue[] }
  /** Holds pairs of a key and a value. */
  | { readonly kind: 'map'; readonly entries: (readonly [StartUpValue, StartUpValue])[] }
  /** An object that `new` made. */
  | { readonly kind: 'object'; readonly type: string; readonly args: readonly StartUpValue[] }
  | { readonly kind: 'lambda'; readonly steps: readonly Step[]; readonly owner: ClassSummary }
  | Handle
  /** The user's command line, as `main` is given it. */
  | { readonly kind: 'arguments' }
  | { readonly kind: 'unknown' };

/** A context that is being set up, or a part of it. */
export interface Handle {
  readonly kind: 'handle';
  readonly draft: ContextDraft;
  readonly part: 'context' | 'environment' | 'property-sources';
}

export const UNKNOWN: StartUpValue = { kind: 'unknown' };

/** A call or a `new`, with its operands worked out. */
export interface Invocation {
  /** The method's name, or the class that is created. */
  readonly name: string;
  readonly args: readonly StartUpValue[];
  readonly conditional: boolean;
  readonly location?: Location;
}

export function handleOf(draft: ContextDraft, part: Handle['part'] = 'context'): Handle {
  return { kind: 'handle', draft, part };
}

/** Variable arguments, arrays and collections alike, as single values. */
export function flatten(values: readonly StartUpValue[]): StartUpValue[] {
  return values.flatMap((value) => (value.kind === 'list' ? value.items : [value]));
}

export function textOf(value: StartUpValue | undefined): string | undefined {
  return value?.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}

/** Undefined unless every one is a known string. */
export function textsOf(values: readonly StartUpValue[]): string[] | undefined {
  const texts = flatten(values).map(textOf);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

/** Bytecode gives a boolean as a number. */
export function booleanOf(value: StartUpValue | undefined): boolean | undefined {
  return value?.kind === 'literal' && typeof value.value !== 'string' ? Boolean(value.value) : undefined;
}

export function isNull(value: StartUpValue): boolean {
  return value.kind === 'literal' && value.value === null;
}
