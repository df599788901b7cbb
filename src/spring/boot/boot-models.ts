import type { CodeModels, ConditionUse, ImportUse, Verdict } from '../registration/code-model';
import { AUTO_CONFIGURATION_PACKAGES } from '../spring-names';
import { ACTUATOR, endpointIsAvailable, selectManagementConfigurations } from './actuator';
import { registerApplicationSingletons } from './application-singletons';
import { listedAutoConfigurations, selectsAutoConfigurations } from './auto-configuration/candidates';
import { selectAutoConfigurations } from './auto-configuration/group';
import { ENTITY_PACKAGES, registerEntityPackages, registerPackages } from './auto-configuration/packages';
import { enableProperties, PROPERTIES, scanProperties } from './configuration-properties';
import { DEV_TOOLS, devToolsAreEnabled, restarterIsInitialised } from './dev-tools';
import { evaluateCondition, evaluateRegistrar, evaluateSelector } from './evaluation/evaluate';
import { INTEGRATION, scanGateways, scanGatewaysByDefault } from './messaging-gateways';
import { runPostProcessor } from './post-processors';
import { scanServletComponents } from './servlet-components';
import { runStartUpHooks } from './start-up-hooks';

const REGISTRARS = new Map<string, (use: ImportUse) => void>([
  [`${AUTO_CONFIGURATION_PACKAGES}$Registrar`, registerPackages],
  [`${ENTITY_PACKAGES}$Registrar`, registerEntityPackages],
  [`${PROPERTIES}.EnableConfigurationPropertiesRegistrar`, enableProperties],
  [`${PROPERTIES}.EnableConfigurationPropertiesImportSelector$ConfigurationPropertiesBeanRegistrar`, enableProperties],
  [`${PROPERTIES}.ConfigurationPropertiesScanRegistrar`, scanProperties],
  ['org.springframework.boot.web.servlet.ServletComponentScanRegistrar', scanServletComponents],
  ['org.springframework.boot.web.server.servlet.context.ServletComponentScanRegistrar', scanServletComponents],
  [`${INTEGRATION}.config.IntegrationComponentScanRegistrar`, scanGateways],
  [
    'org.springframework.boot.autoconfigure.integration.IntegrationAutoConfigurationScanRegistrar',
    scanGatewaysByDefault,
  ],
  [
    'org.springframework.boot.integration.autoconfigure.IntegrationAutoConfigurationScanRegistrar',
    scanGatewaysByDefault,
  ],
]);

const SELECTORS = new Map<string, (use: ImportUse) => string[]>([
  [`${ACTUATOR}.web.server.ManagementContextConfigurationImportSelector`, selectManagementConfigurations],
]);

const CONDITIONS = new Map<string, (use: ConditionUse) => Verdict | undefined>([
  [`${ACTUATOR}.endpoint.condition.OnAvailableEndpointCondition`, endpointIsAvailable],
  [`${DEV_TOOLS}.autoconfigure.OnEnabledDevToolsCondition`, devToolsAreEnabled],
  [`${DEV_TOOLS}.restart.OnInitializedRestarterCondition`, restarterIsInitialised],
]);

/** They cannot be followed when an earlier one may or may not have run, but add only the bean that it would have. */
const PROXY_REGISTRAR = /^org\.springframework\.context\.annotation\.(AspectJ)?AutoProxyRegistrar$/;

const SELECTOR_OF_BOOT_1 = 'org.springframework.boot.autoconfigure.EnableAutoConfigurationImportSelector';

/** Spring's own projects that never make a bean of an application's class unless it is a component. */
const SELF_CONTAINED =
  /^org\.springframework\.(boot|cache|context|scheduling|security|transaction|web\.(reactive|servlet|socket))\./;

/**
 * The code in Boot, the Framework and other libraries that decides which beans there are. It is evaluated from its
 * bytecode; only what scans, reflects, inspects the running JVM or must work without its jar has a model by name.
 */
export const bootModels: CodeModels = {
  start(registration) {
    if (!registration.root.boot) return;
    registerApplicationSingletons(registration);
    runStartUpHooks(registration);
  },
  autoConfigurations: listedAutoConfigurations,
  isDeferred: selectsAutoConfigurations,
  selectorGroup: selectAutoConfigurations,
  selector(use) {
    if (REGISTRARS.has(use.className)) return undefined;
    if (use.className === SELECTOR_OF_BOOT_1) noteUnevaluated(use);
    const group = selectAutoConfigurations([use]);
    if (group) return group.imports.map(({ selected }) => selected);
    return isAbsentAndSelfContained(use) ? [] : (SELECTORS.get(use.className) ?? evaluateSelector)(use);
  },
  registrar(use) {
    const model = REGISTRARS.get(use.className);
    model?.(use);
    return (
      model !== undefined ||
      isAbsentAndSelfContained(use) ||
      evaluateRegistrar(use) ||
      PROXY_REGISTRAR.test(use.className)
    );
  },
  condition: (use) => (CONDITIONS.get(use.className) ?? evaluateCondition)(use),
  postProcessor: runPostProcessor,
};

/** While its library is missing no library bean's absence is a fault, so there is nothing more to put in doubt. */
function isAbsentAndSelfContained({ className, type, registration }: ImportUse): boolean {
  const isAbsent = (!type || type.origin === 'builtin') && registration.classPath.missing.length > 0;
  return isAbsent && SELF_CONTAINED.test(className);
}

function noteUnevaluated({ registration }: ImportUse): void {
  registration.opaque.add({
    description: "Boot 1's auto-configuration",
    classes: listedAutoConfigurations(registration),
  });
}
