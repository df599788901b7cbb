import type { BeanDefinition } from '../definition/bean-definition';
import type { CircularDependency } from '../fault';
import type { InjectionPoint } from '../injection/injection-point';
import type { Plan, ValueUse } from '../injection/plan';
import type { Resolution } from '../resolution/resolution';

/** When a bean is first created: by start-up, by whoever uses it later, or perhaps never. */
export type Stage = 'start-up' | 'first-use' | 'uncertain';

/** A bean with all its points resolved. */
export interface WiredBean {
  readonly definition: BeanDefinition;
  readonly stage: Stage;
  readonly plan: Plan;
  readonly points: WiredPoint[];
  readonly values: ValueUse[];
  readonly defects: Plan['defects'];
}

export interface WiredPoint {
  readonly point: InjectionPoint;
  readonly resolution: Resolution;
  /** When it is filled, which for a factory bean may be later than the bean's construction. */
  readonly stage: Stage;
  /** It found a target only because that happened to be created before. */
  readonly fragile?: boolean;
}

/** A bean that was asked for while it was being created. */
export interface FoundCycle extends Omit<CircularDependency, 'code'> {
  readonly stage: Stage;
  /** Entering it at another bean could have gone better. */
  readonly dependsOnOrder: boolean;
  /** Whether circular references are allowed is not known. */
  readonly mayBeDisallowed: boolean;
}
