import type { Step } from '../../jvm/body';
import type { ClassSummary } from '../../jvm/class-summary';
import { bootHas } from '../boot/boot-version';
import { methodsOf, reachOf } from '../registration/code-reach';
import type { Registration } from '../registration/registration';
import { INITIALIZER } from '../spring-names';

const SWITCH = 'setAllowBeanDefinitionOverriding';
const FOREIGN_STARTER = /^(?!org\.springframework)[^:]+:[^:]*(starter|spring-boot)/;

/**
 * A registrar or a start-up hook can set the switch before the last definition is loaded. Another vendor's starter
 * may set its property, as Dubbo's does, which cannot be seen while it is missing.
 */
export function mayAllowOverriding(registration: Registration): boolean {
  const { opaque, classPath, root } = registration;
  if (root.boot && classPath.missing.some((library) => FOREIGN_STARTER.test(library))) return true;
  const setter = opaque.find(
    ({ importer, isEarly, type }, { calls }) =>
      calls.has(SWITCH) && (importer !== undefined || (isEarly === true && !(type && isUndone(registration, type)))),
  );
  return setter !== undefined;
}

/** Whether a class sets the switch only while it runs as an initialiser, and Boot then sets it anew. */
function isUndone(registration: Registration, type: ClassSummary): boolean {
  const { root, version, hierarchy } = registration;
  if (!root.boot || !version.boot || bootHas(registration, 'initializersKeepSwitches')) return false;
  if (!hierarchy.isSubclass(type.name, INITIALIZER)) return false;
  const isSetting = (step: Step): boolean => step.kind === 'call' && step.name === SWITCH;
  const settings = reachOf(registration, type).bodies.flatMap(({ steps }) => steps.filter(isSetting));
  const whileInitializing = methodsOf(registration, type)
    .filter(({ method }) => method.name === 'initialize')
    .flatMap(({ body }) => body.steps.filter((step) => isSetting(step) && !step.deferred));
  return settings.length > 0 && settings.length === whileInitializing.length;
}
