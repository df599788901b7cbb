import { hasModifier, shortName, type ClassSummary } from '../../jvm/class-summary';
import { hasUnlistedMethods } from '../../jvm/source/lombok/apply-lombok';
import type { Callback } from '../../model/context';
import type { DeclaredMethod, NamedCallback } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { withCodeOf } from './code-uses';
import { injectedMembers, isMethod } from './injected-members';
import { asking, emptyPlan, type Instance, type Plan } from './plan';

const INTERFACES = {
  init: { name: 'org.springframework.beans.factory.InitializingBean', method: 'afterPropertiesSet' },
  destroy: { name: 'org.springframework.beans.factory.DisposableBean', method: 'destroy' },
} as const;

const OF_OBJECT = /^(toString|hashCode|getClass|clone|finalize)$/;

/** Adds what the init callbacks ask for, and the defects of all callbacks. */
export function planCallbacks(registration: Registration, instance: Instance, plan: Plan): void {
  const { type, definition } = instance;
  if (!type) return;
  plan.instance = instance;
  // Only the graph shows the other callbacks, and finding them would load the methods of every bean's class.
  const matters = type.origin === 'workspace' || definition.initMethod || definition.destroyMethod;
  if (!matters && injectedMembers(registration, type).length === 0) return;
  for (const declared of callbacksIn('init', registration, instance, plan)) {
    const running =
      declared.owner.origin === 'workspace' ? callbackThatRuns(registration, instance, declared) : undefined;
    if (running) run(registration, running, type, plan);
  }
  callbacksIn('destroy', registration, instance, plan);
}

/** The init and destroy callbacks, in the order in which they run. */
export function callbacksOf(registration: Registration, { instance }: Plan): Callback[] {
  if (!instance) return [];
  return (['init', 'destroy'] as const).flatMap((phase) =>
    callbacksIn(phase, registration, instance, emptyPlan()).map(({ method }) => ({
      phase,
      method: method.name,
      location: method.location,
    })),
  );
}

function callbacksIn(
  phase: Callback['phase'],
  registration: Registration,
  instance: Instance,
  plan: Plan,
): DeclaredMethod[] {
  const { type, definition } = instance;
  if (!type) return [];
  const named = phase === 'init' ? definition.initMethod : definition.destroyMethod;
  const found = [
    ...annotated(registration, type, phase, plan),
    ...(registration.hierarchy.isSubclass(type.name, INTERFACES[phase].name)
      ? methodNamed(registration, type, INTERFACES[phase].method)
      : []),
    ...(named ? byName(registration, instance, type, named, phase, plan) : []),
  ];
  if (phase === 'destroy' && found.length === 0 && !named) return inferredDestroy(registration, instance, type);
  return [...new Map(found.map((each) => [each.method, each])).values()];
}

/** The method that really runs. Undefined where the object's class is not known, and may override it. */
function callbackThatRuns(
  registration: Registration,
  { type, exact }: Instance,
  declared: DeclaredMethod,
): DeclaredMethod | undefined {
  const { method } = declared;
  if (hasModifier(method, 'private') || hasModifier(method, 'static')) return declared;
  return type && exact ? methodNamed(registration, type, method.name)[0] : undefined;
}

/** An init method may use any of the bean's providers and lookup methods, so those points are replaced by what the use makes of them. */
function run(registration: Registration, declared: DeclaredMethod, self: ClassSummary, plan: Plan): void {
  const held = [...plan.creators.slice(0, 1), ...plan.members]
    .flatMap(({ points }) => points)
    .filter(({ timing, wrapper, lookupMethod }) => timing === 'deferred' && (wrapper ?? lookupMethod));
  const asked = withCodeOf(registration, { ...declared, self, timing: 'population' }, held).filter(
    (point) => !held.includes(point),
  );
  if (asked.length === 0) return;
  for (const invocations of [plan.creators, plan.members]) {
    invocations.forEach((invocation, index) => {
      invocations[index] = {
        ...invocation,
        points: invocation.points.filter((point) => !asked.some(({ site }) => site === point.site)),
      };
    });
  }
  plan.members.push(asking(...asked));
}

function annotated(
  registration: Registration,
  type: ClassSummary,
  phase: Callback['phase'],
  plan: Plan,
): DeclaredMethod[] {
  if (!registration.annotationConfig) return [];
  return injectedMembers(registration, type).flatMap(({ role, owner, member, annotation }) => {
    if (role !== phase || !isMethod(member)) return [];
    if (member.parameters.length === 0) return [{ owner, method: member }];
    const message = `The \`@${shortName(annotation.type)}\` method \`${member.name}\` must have no parameters.`;
    plan.defects.push({ message, type: owner, method: member, location: member.location });
    return [];
  });
}

function byName(
  registration: Registration,
  { exact, definition }: Instance,
  type: ClassSummary,
  named: NamedCallback,
  phase: Callback['phase'],
  plan: Plan,
): DeclaredMethod[] {
  const { hierarchy } = registration;
  // A private method of a superclass is named with its class.
  const name = named.name.replace(/^[\w$.]+\./, '');
  const found = methodNamed(registration, type, name, phase === 'destroy');
  if (found.length > 0 || OF_OBJECT.test(name)) return found;
  const allSeen =
    exact &&
    !hierarchy.supertypes(type.name).unresolved &&
    hierarchy.ancestry(type.name).every((each) => each.origin !== 'builtin' && !hasUnlistedMethods(each));
  const checked = phase === 'init' || definition.scope === 'singleton';
  if (allSeen && checked && !named.optional && !/[${]/.test(named.name)) {
    const message = `\`${shortName(type.name)}\` has no ${phase} method \`${named.name}()\`.`;
    plan.defects.push({ message, type, location: named.location ?? definition.location });
  }
  return found;
}

/** Mirrors `DisposableBeanAdapter.inferDestroyMethodsIfNecessary`. */
function inferredDestroy(registration: Registration, { definition }: Instance, type: ClassSummary): DeclaredMethod[] {
  const closeable = registration.hierarchy.isSubclass(type.name, 'java.lang.AutoCloseable');
  const names = definition.source === 'method' ? ['close', 'shutdown'] : closeable ? ['close'] : [];
  return names.flatMap((name) => methodNamed(registration, type, name)).slice(0, 1);
}

function methodNamed(
  { hierarchy }: Registration,
  type: ClassSummary,
  name: string,
  anyParameters = false,
): DeclaredMethod[] {
  for (const owner of hierarchy.ancestry(type.name)) {
    const method = owner.methods.find((each) => each.name === name && (anyParameters || each.parameters.length === 0));
    if (method) return [{ owner, method }];
  }
  return [];
}
