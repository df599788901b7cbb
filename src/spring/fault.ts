import type { ClassSummary, Method } from '../jvm/class-summary';
import type { Location } from '../model/location';
import type { BeanDefinition } from './definition/bean-definition';
import type { InactiveBean } from './definition/inactive-beans';
import type { InjectionPoint } from './injection/injection-point';

/** What the container would complain of, as facts. The rules put them into words and fixes. */
export type Fault = FaultFacts & {
  /** `start-up`: proven to stop the application. The others start, or may. */
  readonly when: 'start-up' | 'first-use' | 'tolerated' | 'unproven';
  /** Why it is unproven, as a clause, where one piece of code can be named. */
  readonly doubt?: string;
};

export type FaultFacts =
  | MissingBean
  | AmbiguousBean
  | CircularDependency
  | DuplicateBean
  | WrongBeanType
  | InvalidDefinition
  | ScopeMismatch
  | MissingProperty
  | MalformedFile;

export interface PointFault {
  readonly bean: BeanDefinition;
  readonly point: InjectionPoint;
}

export interface MissingBean extends PointFault {
  readonly code: 'missing-bean';
  readonly cause: MissingCause;
}

/** The likeliest reason why nothing matches. */
export type MissingCause =
  /** Beans of the type exist, and none has the name or qualifier that the point asks for. */
  | { readonly kind: 'unmatched-name'; readonly name?: string; readonly others: readonly BeanDefinition[] }
  | { readonly kind: 'other-type-arguments' | 'no-candidate'; readonly others: readonly BeanDefinition[] }
  | ({ readonly kind: 'inactive' } & InactiveBean)
  | {
      readonly kind: 'no-stereotype' | 'not-scannable' | 'excluded' | 'unregistered-properties';
      readonly type: ClassSummary;
    }
  | { readonly kind: 'outside-scan'; readonly type: ClassSummary; readonly scanned: readonly string[] }
  /** A library would implement the interface, had its search found it. */
  | {
      readonly kind: 'unfound-interface';
      readonly type: ClassSummary;
      readonly role: InterfaceRole;
      readonly searched: readonly string[];
    }
  /** A method of a configuration class returns the type. */
  | {
      readonly kind: 'no-bean-annotation' | 'unregistered-configuration';
      readonly type: ClassSummary;
      readonly method: Method;
    }
  /** Only the class that its `@Bean` method returns matches, not the declared type. */
  | { readonly kind: 'declared-type'; readonly definition: BeanDefinition }
  | { readonly kind: 'null-bean'; readonly definition: BeanDefinition }
  /** No class on the class path implements it, but this module deploys the application with further ones. */
  | { readonly kind: 'left-to-deployment'; readonly module: string }
  | { readonly kind: 'no-implementation' | 'nothing' };

export type InterfaceRole = 'repository' | 'mapper' | 'feign-client' | 'http-service';

export interface AmbiguousBean extends PointFault {
  readonly code: 'ambiguous-bean';
  readonly candidates: readonly BeanDefinition[];
  readonly tie: 'none-preferred' | 'primaries' | 'priorities';
}

export interface CircularDependency {
  readonly code: 'circular-dependency';
  /** Each step's bean needs the next step's, and the last needs the first. */
  readonly steps: readonly CycleStep[];
  readonly refusal?: 'disallowed' | 'construction' | 'prototype' | 'depends-on' | 'wrapped';
}

export interface CycleStep {
  readonly bean: BeanDefinition;
  /** Absent where an instance `@Bean` method needs its configuration class. */
  readonly point?: InjectionPoint;
}

export interface DuplicateBean {
  readonly code: 'duplicate-bean';
  readonly name: string;
  readonly first: BeanDefinition;
  readonly second: BeanDefinition;
  /** Whether allowing overriding would let the application start. */
  readonly overridable: boolean;
  /** The overlapping packages in each of which a search found one and the same repository. */
  readonly foundIn?: readonly string[];
}

export interface WrongBeanType extends PointFault {
  readonly code: 'wrong-bean-type';
  readonly target: BeanDefinition;
  /** What put an interface-based proxy in front of it, such as `@Async`. */
  readonly proxiedFor?: string;
}

export interface InvalidDefinition {
  readonly code: 'invalid-definition';
  /** A whole sentence. */
  readonly message: string;
  readonly location?: Location;
  readonly bean?: BeanDefinition;
  /** What is wrong, where a fix can build on it. */
  readonly kind?:
    | 'no-constructor-chosen'
    | 'several-autowired-constructors'
    | 'final-configuration'
    | 'autowired-bean-method'
    | 'unproxyable-lazy-point';
  readonly type?: ClassSummary;
  readonly method?: Method;
  readonly point?: InjectionPoint;
}

export interface ScopeMismatch {
  readonly code: 'scope-mismatch';
  readonly kind: 'captured-prototype' | 'inactive-scope' | 'unknown-scope';
  /** The short-lived bean. */
  readonly target: BeanDefinition;
  /** Absent where nothing injects it. */
  readonly holder?: PointFault;
}

export interface MissingProperty {
  readonly code: 'missing-property';
  readonly key: string;
  /** The text that holds the placeholder. */
  readonly location?: Location;
  readonly bean?: BeanDefinition;
}

export interface MalformedFile {
  readonly code: 'malformed-file';
  readonly message: string;
  readonly location: Location;
}
