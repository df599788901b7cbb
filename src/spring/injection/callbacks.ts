import { shortName, type ClassSummary } from '../../jvm/class-summary';
import type { Callback } from '../../model/context';
import type { DeclaredMethod, NamedCallback } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { withCodeOf } from './code-uses';
import { injectedMembers, isMethod } from './injected-members';
import { asking, type Instance, type Plan } from './plan';

const INTERFACES = {
  init: { name: 'org.springframework.beans.factory.InitializingBean', method: 'afterPropertiesSet' },
  destroy: { name: 'org.springframework.beans.factory.DisposableBean', method: 'destroy' },
} as const;

/** Adds the init and destroy callbacks, in the order in which they run, and what the init ones ask for. */
export function planCallbacks(registration: Registration, instance: Instance, plan: Plan): void {
  const { type, definition } = instance;
  if (!type) return;
  for (const phase of ['init', 'destroy'] as const) {
    const named = phase === 'init' ? definition.initMethod : definition.destroyMethod;
    const found = [
      ...annotated(registration, type, phase, plan),
      ...(registration.hierarchy.isSubclass(type.name, INTERFACES[phase].name)
        ? methodNamed(registration, type, INTERFACES[phase].method)
        : []),
      ...(named ? byName(registration, instance, type, named, phase, plan) : []),
    ];
    if (phase === 'destroy' && found.length === 0 && !named)
      found.push(...inferredDestroy(registration, instance, type));
    for (const [method, declared] of new Map(found.map((each) => [each.method, each]))) {
      plan.callbacks.push({ phase, method: method.name, location: method.location });
      if (phase === 'init' && declared.owner.origin === 'workspace') run(registration, declared, type, plan);
    }
  }
}

/** An init method may use any of the bean's providers, so those points are replaced by what the use makes of them. */
function run(registration: Registration, declared: DeclaredMethod, self: ClassSummary, plan: Plan): void {
  const held = [...plan.creators.slice(0, 1), ...plan.members]
    .flatMap(({ points }) => points)
    .filter(({ timing, wrapper }) => timing === 'deferred' && wrapper);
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
  const found = methodNamed(registration, type, named.name, phase === 'destroy');
  const allSeen =
    exact &&
    !hierarchy.supertypes(type.name).unresolved &&
    hierarchy.ancestry(type.name).every(({ origin }) => origin !== 'builtin');
  const checked = phase === 'init' || definition.scope === 'singleton';
  if (found.length === 0 && allSeen && checked && !named.optional && !/[${]/.test(named.name)) {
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
