import type { ClassSummary, JavaType } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { BeanDefinition } from '../definition/bean-definition';
import type { InvalidDefinition } from '../fault';
import type { Registration } from '../registration/registration';
import type { InjectionPoint } from './injection-point';

/** All that the container does to make one bean, before anything is resolved. */
export interface Plan {
  /** What comes before the constructor or factory method is chosen: `depends-on` and what a registrar wires. */
  readonly prerequisites: InjectionPoint[];
  /** The usable constructors or overloads, in the order in which they are tried. */
  readonly creators: Invocation[];
  /** Fields, setters and what lifecycle methods ask for, each as a group that stands or falls together. */
  readonly members: Invocation[];
  /** The object that is populated, where its class is known. */
  instance?: Instance;
  readonly defects: Omit<InvalidDefinition, 'code'>[];
}

/** A constructor, a method or a field, with what it is given. */
export interface Invocation {
  readonly points: readonly InjectionPoint[];
  readonly values: readonly ValueUse[];
  /** A method with `required = false`: it is not called unless all its points are met. */
  readonly skippable?: boolean;
}

/** The text of a `@Value`, or of an endpoint's attribute. */
export interface ValueUse {
  readonly text: string;
  /** The characters of the text, or else the annotation. */
  readonly location?: Location;
  readonly isLiteral: boolean;
}

export function emptyPlan(): Plan {
  return { prerequisites: [], creators: [], members: [], instance: undefined, defects: [] };
}

export function asking(...points: InjectionPoint[]): Invocation {
  return { points, values: [] };
}

/** The object that a definition makes. */
export interface Instance {
  readonly definition: BeanDefinition;
  readonly type: ClassSummary | undefined;
  readonly within: JavaType;
  /** `type` is its very class, and not just one that it extends. */
  readonly exact: boolean;
}

/** Plans an inner bean. */
export type Planner = (registration: Registration, definition: BeanDefinition) => Plan;
