import type { WiredBean } from '../creation/wired-bean';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Fault, PointFault, ScopeMismatch } from '../fault';
import { remembered, type Reflection } from '../reflection';
import { bodiesOf } from '../registration/code-reach';
import type { Registration } from '../registration/registration';

const WEB_SCOPES = ['request', 'session', 'application'];
export const STANDARD_SCOPES = ['singleton', 'prototype', ...WEB_SCOPES];

/** Short-lived beans that longer-lived ones hold, and scopes that do not exist. */
export function scopeFaults(registration: Registration, beans: readonly WiredBean[]): Fault[] {
  const faults: Fault[] = [];
  const reported = new Set<BeanDefinition>();
  for (const { definition: bean, points } of beans) {
    for (const { point, resolution, stage } of points) {
      if (resolution.status !== 'resolved' || point.timing === 'deferred' || point.doubt) continue;
      for (const { definition: target } of resolution.targets) {
        if (target.scope === 'singleton' || target.scopedProxy || target.uncertain) continue;
        const fault = heldFault(registration, { bean, point }, target, stage === 'start-up' && !point.dispensable);
        if (fault) faults.push(fault);
        if (fault) reported.add(target);
      }
    }
  }
  for (const { definition: target } of beans) {
    if (target.origin !== 'workspace' || reported.has(target) || !isUnknownScope(registration, target.scope)) continue;
    faults.push({ code: 'scope-mismatch', kind: 'unknown-scope', target, when: 'first-use' });
  }
  return faults;
}

function heldFault(
  registration: Registration,
  holder: PointFault,
  target: BeanDefinition,
  atStartUp: boolean,
): Fault | undefined {
  const { bean, point } = holder;
  const fault = (kind: ScopeMismatch['kind'], when: Fault['when']): Fault => ({
    code: 'scope-mismatch',
    kind,
    target,
    holder,
    when,
  });
  if (isUnknownScope(registration, target.scope)) return fault('unknown-scope', atStartUp ? 'start-up' : 'first-use');
  // A test instance lives no longer than its mock request, and a lookup holds nothing.
  const isInstance = !registration.registry.holds(bean);
  if (target.scope === 'prototype') {
    const holds =
      bean.scope === 'singleton' && !isInstance && !point.dependsOn && !point.onDemand && point.wrapper !== 'provider';
    return holds && bean.origin === 'workspace' && target.origin === 'workspace'
      ? fault('captured-prototype', 'tolerated')
      : undefined;
  }
  if ((target.scope !== 'request' && target.scope !== 'session') || (isInstance && registration.root.kind === 'test'))
    return undefined;
  // `getIfAvailable` and its like take a scope that is not active for an absent bean.
  if (point.wrapper === 'provider' && !point.required && !point.takesAll) return undefined;
  const mayBeActive = (): boolean =>
    registration.root.kind === 'test' || hasCustomScopes(registration) || fakesRequests(registration, undefined);
  if (atStartUp && !mayBeActive()) return fault('inactive-scope', 'start-up');
  return bean.scope === 'singleton' ? fault('inactive-scope', 'unproven') : undefined;
}

function isUnknownScope(registration: Registration, scope: string): boolean {
  if (scope === 'singleton' || scope === 'prototype' || registration.scopes.has(scope) || scope.includes('${'))
    return false;
  if (WEB_SCOPES.includes(scope) && registration.web === 'servlet') return false;
  if (registration.root.open || hasCustomScopes(registration)) return false;
  const misspelt = !STANDARD_SCOPES.includes(scope) && STANDARD_SCOPES.includes(scope.toLowerCase());
  return misspelt || !(registration.lacksLibraries || hasLibraryScopes(registration, scope));
}

function hasCustomScopes({ registry, opaque }: Registration): boolean {
  const configurers = registry.ofTypeWithAncestors('org.springframework.beans.factory.config.CustomScopeConfigurer');
  return (
    configurers.some(({ definition }) => definition.origin === 'workspace') ||
    opaque.isCalledByWorkspace('registerScope')
  );
}

function hasLibraryScopes({ registry, opaque }: Registration, scope: string): boolean {
  if (WEB_SCOPES.includes(scope)) return false;
  const registrars = ['Scope', 'CustomScopeConfigurer'].flatMap((name) =>
    registry.ofTypeWithAncestors(`org.springframework.beans.factory.config.${name}`),
  );
  return registrars.length > 0 || opaque.callerOf('registerScope') !== undefined;
}

/** Whether the workspace puts a request of its own making on a thread, rather than handing on a real one. */
const fakesRequests = remembered((reflection: Reflection): boolean =>
  reflection.classPath
    .mentioning('setRequestAttributes')
    .flatMap((type) => bodiesOf(reflection, type))
    .some(({ steps }) =>
      steps.some(
        (step) =>
          step.kind === 'call' &&
          step.name === 'setRequestAttributes' &&
          step.args.some((value) => value.kind === 'result' && steps[value.step]?.kind === 'new'),
      ),
    ),
);
