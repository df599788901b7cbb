import type { Body, Call, Value } from '../../jvm/body';
import type { JavaType, Method } from '../../jvm/class-summary';
import { OBJECT } from '../../jvm/types/java-type';
import type { Timing } from '../definition/bean-definition';
import type { Reflection } from '../reflection';
import { isProxied } from '../registration/configuration-class';
import { BEAN } from '../spring-names';
import { useOf } from './held-uses';
import type { InjectionPoint } from './injection-point';
import { isSetByHand, looksUpBeans, lookupPoint } from './lookups';
import { callsOf, isIntercepted, methodOf, type ReachedCall, type RunningCode } from './reached-calls';

/**
 * The given points, with providers, lazy proxies and lookup methods that the code uses at once turned into immediate needs, followed by
 * the beans that it asks for by calling `@Bean` methods or `getBean`.
 */
export function withCodeOf(
  reflection: Reflection,
  code: RunningCode,
  points: readonly InjectionPoint[],
): readonly InjectionPoint[] {
  const own = code.owner.origin === 'workspace';
  const held = points.some(({ wrapper, lookupMethod }) => wrapper === 'provider' || wrapper === 'lazy' || lookupMethod);
  if (
    !held &&
    !(own ? mayAskForBeans(reflection, code) : code.method.name !== '<init>' && isProxied(reflection, code.self))
  )
    return points;
  const result = [...points];
  const called = new Set<string>();
  for (const reached of callsOf(reflection, code)) {
    const { call, body, method, onOwnObject } = reached;
    const certain = reached.certain && !onOwnObject;
    const timing = certain ? code.timing : 'deferred';
    const isUsed = (point: InjectionPoint): boolean =>
      point.timing === 'deferred' &&
      (isReceiver(point, call.receiver, method, body) || callsLookup(point, call)) &&
      !(call.receiver?.kind === 'field' && isSetByHand(reflection, code.self, call.receiver));
    const index = certain ? result.findIndex(isUsed) : -1;
    const used = result[index];
    if (used) result[index] = { ...used, ...useOf(reflection, used, call, body, code.timing) };
    const point =
      beanMethodCall(reflection, code, reached, timing) ??
      (own ? lookupPoint(reflection, code.self, call, timing) : undefined);
    if (!point || (!point.onDemand && called.has(point.member))) continue;
    if (certain) called.add(point.member);
    result.push(certain ? point : { ...point, doubt: 'the call may not run' });
  }
  return result;
}

/** Parsing a body takes long, and few classes name `getBean`, or are or hold a configuration whose methods are intercepted. */
function mayAskForBeans(reflection: Reflection, { self, method }: RunningCode): boolean {
  const holdsProxy = ({ type }: { readonly type: JavaType }): boolean => {
    const held =
      type.kind === 'class' && !type.name.startsWith('java.') ? reflection.classPath.find(type.name) : undefined;
    return held !== undefined && isProxied(reflection, held);
  };
  const owners = reflection.hierarchy.ancestry(self.name).filter(({ origin }) => origin === 'workspace');
  return (
    isProxied(reflection, self) ||
    owners.some((owner) => looksUpBeans(reflection, owner) || owner.fields.some(holdsProxy)) ||
    method.parameters.some(holdsProxy)
  );
}

/** Mirrors `ConfigurationClassEnhancer.BeanMethodInterceptor`. */
function beanMethodCall(
  reflection: Reflection,
  code: RunningCode,
  { call, owner }: ReachedCall,
  timing: Timing,
): InjectionPoint | undefined {
  const injected = call.receiver?.kind === 'field' || call.receiver?.kind === 'parameter';
  const other = injected && call.owner ? reflection.classPath.find(call.owner) : undefined;
  const type = call.receiver?.kind === 'this' ? code.self : other;
  if (!type || call.isSuper || (code.method.name === '<init>' && type === code.self) || !isProxied(reflection, type))
    return undefined;
  const method = methodOf(reflection, type, call, owner)?.method;
  if (!method || method.name === code.method.name || !isIntercepted(reflection, type, method)) return undefined;
  if (call.receiver?.kind === 'field' && isSetByHand(reflection, code.self, call.receiver)) return undefined;
  const beanName = reflection.annotations.get(method, BEAN)?.string('name') ?? method.name;
  return {
    member: `${method.name}()`,
    site: { kind: 'call' },
    type: OBJECT,
    beanName,
    qualifiers: [],
    required: true,
    nullAllowed: true,
    argumentsGiven: call.args.length > 0,
    timing,
    onDemand: !reflection.annotations.has(code.method, BEAN),
    location: call.location,
  };
}

function callsLookup({ lookupMethod }: InjectionPoint, { receiver, isSuper, name, args }: Call): boolean {
  return (
    receiver?.kind === 'this' &&
    !isSuper &&
    lookupMethod?.name === name &&
    args.length === 0 &&
    lookupMethod.parameters.length === 0
  );
}

function isReceiver(
  { site, wrapper }: InjectionPoint,
  receiver: Value | undefined,
  method: Method,
  body: Body,
): boolean {
  if (!wrapper || !receiver) return false;
  if (site.kind === 'field') return receiver.kind === 'field' && !receiver.owner && receiver.name === site.field.name;
  if (site.kind !== 'parameter') return false;
  if (receiver.kind === 'parameter')
    return site.method === method && method.parameters[receiver.index] === site.parameter;
  if (receiver.kind !== 'field' || receiver.owner) return false;
  // Elsewhere a parameter is taken to be kept in the field of its name.
  if (site.method !== method) return receiver.name === site.parameter.name;
  const index = method.parameters.indexOf(site.parameter);
  return body.steps.some(
    (step) =>
      step.kind === 'assign' &&
      step.field === receiver.name &&
      step.value.kind === 'parameter' &&
      step.value.index === index,
  );
}
