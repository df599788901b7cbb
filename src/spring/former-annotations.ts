import type { ClassLookup } from '../jvm/class-path';
import type { ClassSummary } from '../jvm/class-summary';
import { CONFIGURATION } from './spring-names';
import type { SpringVersion } from './versions';

const SECURITY_SWITCH = /^org\.springframework\.security\.config\.annotation\..*\.Enable\w+$/;

/**
 * The table of well-known types describes the newest release, but before Security 6 each of its `@Enable…` annotations
 * was a `@Configuration` too. Where the build does not tell the version, the beans of such a class must not be missed.
 */
export function withFormerAnnotations(classes: ClassLookup, version: SpringVersion): ClassLookup {
  if (!version.securitySwitchesConfigure && !version.isAssumed) return classes;
  const asItWas = (type: ClassSummary | undefined): ClassSummary | undefined =>
    type?.origin === 'builtin' && SECURITY_SWITCH.test(type.name)
      ? { ...type, annotations: [...type.annotations, { type: CONFIGURATION, values: {} }] }
      : type;
  return { find: (name) => asItWas(classes.find(name)) };
}
