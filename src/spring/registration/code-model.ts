import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassSummary, Method } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { Truth } from '../../model/truth';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Registration } from './registration';

/**
 * Stand-ins for the parts of start-up that are code. Each hook is asked in turn until one knows the class; code that
 * none knows becomes an opaque source, or an unknown condition.
 */
export interface CodeModels {
  /** Before the root's sources are loaded: initialisers and ready-made singletons. */
  start?(registration: Registration): void;
  /** Every class that the class path lists as an auto-configuration, which Boot's scan leaves out. */
  autoConfigurations?(registration: Registration): readonly string[];
  /** An `ImportSelector`: the classes that it imports. */
  selector?(use: ImportUse): readonly SelectedImport[] | undefined;
  /** Whether it is a `DeferredImportSelector`, for when its class cannot be read. */
  isDeferred?(use: ImportUse): boolean;
  /** `DeferredImportSelector`s of one round that answer as a group. Those left over are asked through `selector`. */
  selectorGroup?(uses: readonly ImportUse[]): GroupSelection | undefined;
  /** An `ImportBeanDefinitionRegistrar` or `BeanRegistrar`: registers its beans and says whether it knew the class. */
  registrar?(use: ImportUse): boolean;
  /** A `Condition` other than the declarative ones. */
  condition?(use: ConditionUse): Verdict | undefined;
  /** A bean that is a `BeanFactoryPostProcessor`, after configuration classes are loaded: says whether it knew it. */
  postProcessor?(definition: BeanDefinition, registration: Registration): boolean;
  /** When all else is registered. */
  finish?(registration: Registration): void;
}

export interface ImportUse {
  /** The selector or registrar. */
  readonly className: string;
  /** Absent when its library is missing and the table of well-known types lacks it. */
  readonly type?: ClassSummary;
  /** The class whose annotations the code is shown. */
  readonly importer: ClassSummary;
  /** The workspace annotation that led here, if any did. */
  readonly location?: Location;
  readonly registration: Registration;
}

/** A class's name, or its name with the reason why it may not be selected. */
export type SelectedImport = string | { readonly className: string; readonly uncertain: string };

export interface GroupSelection {
  readonly handled: readonly ImportUse[];
  readonly imports: readonly { readonly use: ImportUse; readonly selected: SelectedImport }[];
}

export type Phase = 'parse' | 'register';

/** A class, or one of its `@Bean` methods. */
export interface ConditionalElement {
  readonly owner: ClassSummary;
  readonly method?: Method;
  /** Its merged annotations, nearest first. */
  readonly annotations: readonly MergedAnnotation[];
}

export interface ConditionUse {
  readonly className: string;
  readonly type?: ClassSummary;
  readonly element: ConditionalElement;
  /** The annotation that carries the `@Conditional`, or that itself where it is written directly. */
  readonly annotation: MergedAnnotation;
  /** A condition that belongs to the other phase answers true. */
  readonly phase: Phase;
  readonly registration: Registration;
}

export interface Verdict {
  readonly truth: Truth;
  /** A clause, such as "`spring.mail.host` is not set". */
  readonly reason: string;
  /** For a failed condition, completes "it would pass if …", such as "`spring.mail.host` were set". */
  readonly remedy?: string;
}
