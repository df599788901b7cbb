import type { Location } from './location';

/** One container as it would stand after start-up. Plain data: it crosses process boundaries as JSON. */
export interface Context {
  readonly name: string;
  readonly framework: string;
  readonly kind: 'application' | 'test';
  readonly parent?: string;
  readonly profiles: readonly string[];
  readonly location?: Location;
  /** The files of all the test classes that use it. */
  readonly testFiles?: readonly string[];
  /** In registration order. Active beans have distinct names; an inactive one may share its name with another. */
  readonly beans: readonly Bean[];
  readonly injections: readonly Injection[];
  /** Each cycle as the beans on its path; the last needs the first. */
  readonly cycles: readonly (readonly string[])[];
  /** Strings that name a bean and belong to no bean or injection, such as those in conditions. */
  readonly mentions?: readonly WrittenName[];
  /** {@link ownWiring}, for a context that has it more cheaply than its lists. Copies leave it out. */
  ownWiring?(): OwnWiring;
}

/** Enough to count a workspace's beans and points by. */
export interface OwnWiring {
  readonly beans: readonly Pick<Bean, 'name' | 'type'>[];
  /** At least those of these beans. */
  readonly injections: readonly Pick<Injection, 'bean' | 'member' | 'status' | 'location'>[];
}

/** The workspace's beans that are not inactive, and their points. */
export function ownWiring(context: Context): OwnWiring {
  if (context.ownWiring) return context.ownWiring();
  const beans = context.beans.filter(({ origin, state }) => origin === 'workspace' && state !== 'inactive');
  return { beans, injections: context.injections };
}

export type BeanKind = 'controller' | 'service' | 'repository' | 'configuration' | 'factory' | 'component';

export interface Bean {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly type: string;
  readonly kind: BeanKind;
  readonly scope: string;
  readonly origin: 'workspace' | 'library';
  readonly state: 'active' | 'inactive' | 'unknown';
  /** Why it is inactive or unknown. */
  readonly reason?: string;
  /** Its package, module or injector. */
  readonly group?: string;
  /** The build module or the library that it comes from. */
  readonly module?: string;
  readonly primary?: boolean;
  readonly lazy?: boolean;
  /** The container or a framework calls it (a controller, listener, runner), so it is in use with no injection. */
  readonly entryPoint?: boolean;
  /** The name of the class, method or element that declares it. */
  readonly location?: Location;
  /** Each string that spells its name or an alias. */
  readonly names?: readonly WrittenName[];
  /** While its name is implicit: the whole annotation whose `value` would name it. */
  readonly namedBy?: Location;
  /** Completes "registered by …", as in "the component scan of ShopApplication". */
  readonly registeredBy?: Remark;
  readonly conditions?: readonly ConditionOutcome[];
  readonly callbacks?: readonly Callback[];
}

export interface Remark {
  readonly message: string;
  readonly location?: Location;
}

export interface ConditionOutcome {
  /** As written, such as `@Profile("dev")`. */
  readonly condition: string;
  readonly outcome: 'passed' | 'failed' | 'unknown';
  readonly reason: string;
  readonly location?: Location;
}

export interface Callback {
  readonly phase: 'init' | 'destroy';
  readonly method: string;
  readonly location?: Location;
}

export type InjectionStatus = 'resolved' | 'absent' | 'missing' | 'ambiguous' | 'unknown';

export interface Injection {
  readonly bean: string;
  readonly member: string;
  readonly type: string;
  readonly status: InjectionStatus;
  /** The beans injected, in order; for `ambiguous`, the candidates. They may be a parent context's. */
  readonly targets: readonly string[];
  /** The beans that fit its type, before qualifiers, where that tells more than `targets`. */
  readonly candidates?: readonly string[];
  /** Why the target won, or why the answer is unknown. */
  readonly reason?: string;
  readonly deferred?: boolean;
  readonly optional?: boolean;
  readonly collection?: boolean;
  /** The name of the field or parameter. */
  readonly location?: Location;
  /** Strings at this point that name a bean, such as a qualifier or a `ref`. */
  readonly names?: readonly WrittenName[];
}

/** A name in a file. The location covers its characters, without quotes. */
export interface WrittenName {
  readonly name: string;
  readonly location: Location;
}
