import { allOf } from '../conditions/verdict';
import type { ConditionUse, Verdict } from '../registration/code-model';
import type { Registration } from '../registration/registration';
import { mergedProperties } from './listings';

export const DEV_TOOLS = 'org.springframework.boot.devtools';

/** Mirrors `OnEnabledDevToolsCondition`, which looks for a test framework on the call stack. */
export function devToolsAreEnabled({ registration }: ConditionUse): Verdict {
  const truth = registration.root.kind !== 'test';
  return { truth, reason: truth ? 'DevTools run in an application' : 'DevTools do not run in tests' };
}

/** Mirrors `OnInitializedRestarterCondition`. A listener of `SpringApplication` starts the restarter. */
export function restarterIsInitialised(use: ConditionUse): Verdict {
  const truth = use.registration.root.boot && !isSwitchedOff(use.registration);
  return allOf([devToolsAreEnabled(use), { truth, reason: `the restarter is ${truth ? 'on' : 'off'}` }]);
}

/** Mirrors `DevToolsPropertyDefaultsPostProcessor`. Boot 4 keeps the defaults in each module, and earlier ones in one file. */
export function addDevToolsDefaults(registration: Registration): void {
  const { root, classPath, environment } = registration;
  if (
    root.kind === 'test' ||
    isSwitchedOff(registration) ||
    !classPath.isPresent(`${DEV_TOOLS}.env.DevToolsPropertyDefaultsPostProcessor`)
  )
    return;
  const prefix = 'defaults.';
  const modules = [...mergedProperties(registration, 'META-INF/spring-devtools.properties')];
  const defaults = [
    ...mergedProperties(registration, 'org/springframework/boot/devtools/env/devtools-property-defaults.properties'),
    ...modules.flatMap(([key, value]) => (key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [])),
  ];
  const text = defaults.map((pair) => pair.join('=')).join('\n');
  environment.addPropertySource({ path: 'devtools.properties', container: DEV_TOOLS, text: () => text });
}

/** The restarter starts before any file is read, so only a property from outside stops it. */
function isSwitchedOff({ environment }: Registration): boolean {
  const lookup = environment.property('spring.devtools.restart.enabled');
  return lookup.kind === 'found' && !lookup.location && lookup.value.toLowerCase() === 'false';
}
