import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassSummary, Field, JavaType, Method, Parameter } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { Timing } from '../definition/bean-definition';

/** One thing that a bean asks the container for: Spring's `DependencyDescriptor`. */
export interface InjectionPoint {
  /** For people: the field's or parameter's name. */
  readonly member: string;
  readonly site: Site;
  /** With the bean's type arguments filled in, and without `Optional` or a provider around it. */
  readonly type: JavaType;
  /** Set for a lookup by name. */
  readonly beanName?: string;
  /** `@Resource` with no explicit name: by type if no bean has `beanName`. */
  readonly fallsBackToType?: boolean;
  readonly inParent?: boolean;
  /** The name that breaks a tie; absent when the compiler drops it. */
  readonly dependencyName?: string;
  /** The written annotations that are, or carry, a qualifier. */
  readonly qualifiers: readonly MergedAnnotation[];
  readonly required: boolean;
  /** A collection that is injected empty when nothing matches. */
  readonly emptyAllowed?: boolean;
  /** A bean whose factory method returns null is no fault. */
  readonly nullAllowed?: boolean;
  /** The caller gives the bean its arguments, so that its own parameters are not asked for. */
  readonly argumentsGiven?: boolean;
  /** Takes every candidate, as a provider's `stream()` does. */
  readonly takesAll?: boolean;
  /** Several candidates are no fault, as with `getIfUnique()`. */
  readonly ambiguityAllowed?: boolean;
  readonly timing: Timing;
  readonly wrapper?: 'optional' | 'provider' | 'lazy';
  /** The `@Lookup` method that asks for it when called. */
  readonly lookupMethod?: Method;
  /** Code asks for it, as with `getBean`, so the container notes no dependency. */
  readonly onDemand?: boolean;
  /** The declared class of the factory on which `getBean` is called. */
  readonly askedOf?: string;
  /** Deferred, but only until the last steps of start-up, such as Boot's runners. */
  readonly endsStartUp?: boolean;
  readonly dependsOn?: boolean;
  /** If its bean cannot be created, Spring tries another constructor or overload. */
  readonly dispensable?: boolean;
  /** After a cycle through it, start-up may go on without the bean. */
  readonly mayBeSkipped?: boolean;
  /** Why it cannot be judged at all. */
  readonly unknown?: string;
  /** Why it may not be asked for, or be qualified in ways that cannot be seen. Its faults are then not reported. */
  readonly doubt?: string;
  readonly location?: Location;
  /** The characters of `beanName`. */
  readonly nameLocation?: Location;
}

export type Site =
  | { readonly kind: 'field'; readonly owner: ClassSummary; readonly field: Field }
  | ParameterSite
  /** An XML value, `@DependsOn`, a call in a method's body, or what a registrar wires. */
  | { readonly kind: 'explicit' | 'call' };

export interface ParameterSite {
  readonly kind: 'parameter';
  readonly owner: ClassSummary;
  readonly method: Method;
  readonly parameter: Parameter;
}
