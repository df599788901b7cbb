import type { Resource } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { Truth } from '../../model/truth';

/** Spring's `Environment` for one context, from the workspace's files and the user's choices. */
export interface Environment {
  /** The active profiles, or the default ones when none is active. */
  readonly profiles: readonly string[];
  /** Set when the profiles themselves cannot be known, as after a malformed file or a remote import. */
  readonly profilesUnknown?: string;
  /** With placeholders resolved, and under Boot with relaxed names. */
  property(key: string): PropertyLookup;
  /** A comma-separated or indexed list, from the highest source that has it. Empty when absent. */
  list(key: string): readonly string[] | 'unknown';
  /** Whether any property lies at or below this prefix. */
  hasPropertiesUnder(prefix: string): Truth;
  /** With `eager`, a key must be set even in a default that is not needed. */
  resolvePlaceholders(text: string, eager?: boolean): PlaceholderResult;
  /** As `@Profile`: true when any expression holds. */
  acceptsProfiles(expressions: readonly string[]): Truth | 'malformed';
  /** As `@PropertySource`: below the config files, above those added before. With a `doubt`, its keys are unknown. */
  addPropertySource(resource: Resource, options?: { readonly isYaml?: boolean; readonly doubt?: string }): void;
  /** From now on a key that no higher source has is unknown, for this reason. With `keys`, only one of those. */
  addUnknownSource(reason: string, keys?: readonly string[]): void;
  /** A placeholder configurer's own properties, or those that code sets: below all else or above it, and below those added so before. */
  addOuterSource(source: PropertyOverride, overrides: boolean): void;
  /** From now on any profile may be active besides those that are, and bring its config files. */
  doubtProfiles(reason: string): void;
  /** As `ConfigurableEnvironment.merge`: what a parent context's classes added ranks below this one's own. */
  merge(parent: Environment): void;
  /** Every key, as written, for suggestions. */
  keys(): readonly string[];
}

export type PropertyOverride =
  | { readonly kind: 'values'; readonly values: Readonly<Record<string, string>> }
  | { readonly kind: 'file'; readonly resource: Resource }
  /** Code sets these keys, in which `*` stands for any text, or without `keys` any that no other source has. */
  | { readonly kind: 'unknown'; readonly keys?: readonly string[]; readonly reason: string };

export type PropertyLookup =
  | { readonly kind: 'found'; readonly value: string; readonly location?: Location }
  | { readonly kind: 'absent' }
  | { readonly kind: 'unknown'; readonly reason: string };

export type PlaceholderResult =
  | { readonly kind: 'resolved'; readonly text: string }
  /** `key` has no value and no default. */
  | { readonly kind: 'unresolved'; readonly key: string }
  | { readonly kind: 'unknown'; readonly reason: string };
