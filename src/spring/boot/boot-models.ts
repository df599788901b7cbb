import type { CodeModels, ImportUse } from '../registration/code-model';
import { registerApplicationSingletons } from './application-singletons';
import { listedAutoConfigurations } from './auto-configuration/candidates';
import { selectAutoConfigurations } from './auto-configuration/group';
import { AUTO_CONFIGURATION_PACKAGES, registerPackages } from './auto-configuration/packages';
import { enableProperties, PROPERTIES, scanProperties } from './configuration-properties';

const REGISTRARS = new Map<string, (use: ImportUse) => void>([
  [`${AUTO_CONFIGURATION_PACKAGES}$Registrar`, registerPackages],
  [`${PROPERTIES}.EnableConfigurationPropertiesRegistrar`, enableProperties],
  [`${PROPERTIES}.ConfigurationPropertiesScanRegistrar`, scanProperties],
]);

/** Spring's own projects that never make a bean of an application's class unless it is a component. */
const SELF_CONTAINED =
  /^org\.springframework\.(boot|cache|context|scheduling|security|transaction|web\.(reactive|servlet|socket))\./;

/** The code in Boot, the Framework and other libraries that decides which beans there are. */
export const bootModels: CodeModels = {
  start(registration) {
    if (registration.root.boot) registerApplicationSingletons(registration);
  },
  autoConfigurations: listedAutoConfigurations,
  selectorGroup: selectAutoConfigurations,
  selector(use) {
    if (REGISTRARS.has(use.className)) return undefined;
    const group = selectAutoConfigurations([use]);
    if (group) return group.imports.map(({ selected }) => selected);
    return isAbsentAndSelfContained(use) ? [] : undefined;
  },
  registrar(use) {
    const model = REGISTRARS.get(use.className);
    model?.(use);
    return model !== undefined || isAbsentAndSelfContained(use);
  },
};

/** While its library is missing no library bean's absence is a fault, so there is nothing more to put in doubt. */
function isAbsentAndSelfContained({ className, type, registration }: ImportUse): boolean {
  const isAbsent = (!type || type.origin === 'builtin') && registration.classPath.missing.length > 0;
  return isAbsent && SELF_CONTAINED.test(className);
}
