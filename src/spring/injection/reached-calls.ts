import type { Body, Call, Value } from '../../jvm/body';
import { hasModifier, type ClassSummary, type Method } from '../../jvm/class-summary';
import { erasedSignature } from '../../jvm/types/java-type';
import type { DeclaredMethod, Timing } from '../definition/bean-definition';
import type { Reflection } from '../reflection';
import { isProxied } from '../registration/configuration-class';
import { BEAN } from '../spring-names';

/** A method that the container runs while it makes a bean. */
export interface RunningCode extends DeclaredMethod {
  /** The class of `this`. */
  readonly self: ClassSummary;
  readonly timing: Timing;
}

export interface ReachedCall extends DeclaredMethod {
  readonly call: Call;
  readonly body: Body;
  /** It runs whenever the code does. */
  readonly certain: boolean;
  /** Its receiver is a helper's parameter, for which the caller gives an object of its own. */
  readonly onOwnObject: boolean;
}

const MOST_HELPERS_FOLLOWED = 50;

/** The calls of the method and of the helpers on `this` that it calls. */
export function callsOf(reflection: Reflection, code: RunningCode): ReachedCall[] {
  const calls: ReachedCall[] = [];
  const followed = new Set<Method>();
  const follow = ({ owner, method }: DeclaredMethod, reached: boolean, areOwn: readonly boolean[]): void => {
    if (followed.has(method) || followed.size > MOST_HELPERS_FOLLOWED) return;
    followed.add(method);
    const body = reflection.classPath.body(owner, method);
    const isOwn = (value?: Value): boolean =>
      value?.kind === 'parameter' ? areOwn[value.index] === true : value?.kind !== 'field';
    for (const call of body?.steps ?? []) {
      if (!body || call.kind !== 'call') continue;
      const certain = reached && !call.conditional && !call.deferred;
      const onOwnObject = call.receiver?.kind === 'parameter' && isOwn(call.receiver);
      calls.push({ call, body, owner, method, certain, onOwnObject });
      const helper =
        call.receiver?.kind === 'this' && !call.isSuper ? methodOf(reflection, code.self, call, owner) : undefined;
      if (helper?.owner.container === code.owner.container && !isIntercepted(reflection, code.self, helper.method))
        follow(helper, certain, call.args.map(isOwn));
    }
  };
  follow(code, true, []);
  return calls;
}

/** The method that a call from `caller` runs on an object of `type`. Undefined where overloads leave that open. */
export function methodOf(
  reflection: Reflection,
  type: ClassSummary,
  call: Call,
  caller: ClassSummary,
): DeclaredMethod | undefined {
  const fitting = methodsFitting(reflection, type.name, call).filter(
    ({ owner, method }) => owner === caller || !hasModifier(method, 'private'),
  );
  const signatures = new Set(fitting.map(({ method }) => erasedSignature(method.parameters)));
  if (signatures.size > 1) return undefined;
  return fitting.find(({ method }) => hasModifier(method, 'private')) ?? fitting[0];
}

/** Those that a class has or inherits with the call's name and number of arguments, nearest first. */
export function methodsFitting({ hierarchy }: Reflection, className: string, call: Call): DeclaredMethod[] {
  return hierarchy
    .ancestry(className)
    .flatMap((owner) =>
      owner.methods
        .filter(({ name, parameters }) => name === call.name && parameters.length === call.args.length)
        .map((method) => ({ owner, method })),
    );
}

export function isIntercepted(reflection: Reflection, type: ClassSummary, method: Method): boolean {
  return reflection.annotations.has(method, BEAN) && !hasModifier(method, 'static') && isProxied(reflection, type);
}
