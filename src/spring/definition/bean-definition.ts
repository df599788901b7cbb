import type { ClassSummary, JavaType, Method } from '../../jvm/class-summary';
import type { ConditionOutcome, Remark } from '../../model/context';
import type { Location } from '../../model/location';

/** Spring's merged `BeanDefinition`. A scoped proxy and its target are one definition. */
export interface BeanDefinition {
  readonly name: string;
  readonly aliases: readonly string[];
  /** Code or an unknown constant names it, so `name` is only a stand-in. */
  readonly nameUnknown?: boolean;
  /** `singleton`: an object handed to the factory ready-made. `code`: a definition from a registrar. */
  readonly source: 'root' | 'scan' | 'import' | 'method' | 'xml' | 'code' | 'singleton';
  readonly origin: 'workspace' | 'library';
  /** As declared: the class, or the factory method's return type. For a `FactoryBean`, the factory's. */
  readonly type: JavaType;
  /** The further bounds of a type variable that its factory method returns, or what else a test's stand-in is. */
  readonly furtherTypes?: readonly JavaType[];
  /** What a `FactoryBean` makes, where a registrar says so. */
  readonly productType?: JavaType;
  /** An object of these types alone stands in for it, as a test's mock does. `what` names the cause. */
  readonly replacedBy?: { readonly types: readonly JavaType[]; readonly what: string };
  readonly instantiation: Instantiation;

  readonly scope: string;
  readonly scopedProxy?: 'class' | 'interfaces';
  /** Absent when nothing says so either way. */
  readonly lazy?: boolean;
  readonly primary?: boolean;
  readonly fallback?: boolean;
  /** Both are true when absent. */
  readonly autowireCandidate?: boolean;
  readonly defaultCandidate?: boolean;
  /** Spring's own plumbing (a role other than `ROLE_APPLICATION`). */
  readonly infrastructure?: boolean;
  readonly order?: number;
  /** Besides the annotations of its class or factory method. */
  readonly qualifiers?: readonly ExplicitQualifier[];
  /** XML's `<meta>`, which the attributes of any qualifier may match. */
  readonly attributes?: Readonly<Record<string, string>>;
  readonly initMethod?: NamedCallback;
  readonly destroyMethod?: NamedCallback;

  readonly arguments?: readonly ExplicitArgument[];
  readonly properties?: readonly ExplicitProperty[];
  readonly autowire?: 'byName' | 'byType' | 'constructor';
  /** What it needs besides its injection points: `@DependsOn`, and what a registrar wires. */
  readonly needs?: readonly Need[];

  /** Why it may not exist. Completes "it is unknown whether the bean exists, because …". */
  readonly uncertain?: string;
  readonly conditions?: readonly ConditionOutcome[];
  readonly registeredBy?: Remark;
  /** The name of its class, method or element, in the workspace. */
  readonly location?: Location;
  /** For a library's bean, the workspace annotation that brought it in. */
  readonly cause?: Location;
  /** The characters of its name, where they are written out. */
  readonly nameLocation?: Location;
}

export type Instantiation =
  /** A constructor of `type` is chosen and autowired. `bound`: its parameters are properties, not beans. */
  | { readonly kind: 'constructor'; readonly bound?: boolean }
  | FactoryMethod
  /** Code makes it. Only `needs` are wired, and with `populated` also the annotated members of `type`. */
  | { readonly kind: 'supplied'; readonly populated?: boolean };

export interface FactoryMethod {
  readonly kind: 'method';
  /** The class of the factory: the configuration class, which may have inherited the method. */
  readonly factoryClass: ClassSummary;
  /** Absent for a static method. */
  readonly factoryBean?: string;
  /** At least one. */
  readonly overloads: readonly DeclaredMethod[];
}

export interface DeclaredMethod {
  readonly owner: ClassSummary;
  readonly method: Method;
}

export interface NamedCallback {
  readonly name: string;
  /** A default for many beans, which a bean need not have. */
  readonly optional?: boolean;
  readonly location?: Location;
}

export interface ExplicitQualifier {
  /** The annotation's binary or simple name. */
  readonly type: string;
  readonly attributes: Readonly<Record<string, string>>;
}

export interface ExplicitArgument {
  readonly index?: number;
  readonly name?: string;
  readonly type?: string;
  readonly value: ExplicitValue;
  readonly location?: Location;
}

export interface ExplicitProperty {
  readonly name: string;
  readonly value: ExplicitValue;
  readonly location?: Location;
}

export type ExplicitValue =
  /** `name` has its placeholders resolved. `location` covers its characters. */
  | { readonly kind: 'reference'; readonly name: string; readonly inParent?: boolean; readonly location?: Location }
  /** An inner bean. It is no candidate, and what it needs counts for the bean that holds it. */
  | { readonly kind: 'inner'; readonly definition: BeanDefinition }
  | { readonly kind: 'collection'; readonly items: readonly ExplicitValue[] }
  /** Text, null, or anything else that names no bean. */
  | { readonly kind: 'plain'; readonly text?: string }
  | { readonly kind: 'unknown'; readonly reason: string };

/** A dependency that code asks for, by name, by type, or by name with a required type. */
export interface Need {
  /** For people, such as `@DependsOn` or `entityManagerFactory`. */
  readonly member: string;
  readonly name?: string;
  readonly type?: JavaType;
  readonly timing: Timing;
  readonly optional?: boolean;
  /** Spring's `depends-on`: only the order matters, and a cycle of these always fails. */
  readonly dependsOn?: boolean;
  readonly location?: Location;
  readonly nameLocation?: Location;
}

/** Before the object exists, after it does, or only when somebody uses the point. */
export type Timing = 'construction' | 'population' | 'deferred';

/** A singleton that code supplies, with `details` laid over it. */
export function suppliedBean(name: string, type: JavaType, details: Partial<BeanDefinition> = {}): BeanDefinition {
  return {
    name,
    aliases: [],
    source: 'code',
    origin: 'library',
    type,
    instantiation: { kind: 'supplied' },
    scope: 'singleton',
    ...details,
  };
}
