import { classType } from '../../jvm/class-summary';
import { judgeClass } from '../conditions/judge';
import { commonSettings } from '../definition/annotated-definition';
import { suppliedBean } from '../definition/bean-definition';
import { defaultBeanName } from '../definition/bean-name';
import type { ImportUse } from '../registration/code-model';
import { expandPackages, outlinesIn } from '../registration/component-scan';
import { typeFilter } from '../registration/type-filter';
import { packagesNamedBy } from './auto-configuration/packages';

export const INTEGRATION = 'org.springframework.integration';

const GATEWAY = `${INTEGRATION}.annotation.MessagingGateway`;

/** Mirrors `IntegrationComponentScanRegistrar`. */
export function scanGateways(use: ImportUse): void {
  registerGateways(use, packagesNamedBy(use, `${INTEGRATION}.annotation.IntegrationComponentScan`));
}

/** Mirrors Boot's `IntegrationAutoConfigurationScanRegistrar`. */
export function scanGatewaysByDefault(use: ImportUse): void {
  registerGateways(use, use.registration.autoConfigurationPackages);
}

function registerGateways({ registration }: ImportUse, packages: readonly string[]): void {
  const { classPath, annotations, registry } = registration;
  const isGateway = typeFilter(registration, 'ANNOTATION', GATEWAY);
  for (const outline of expandPackages(registration, packages).flatMap((name) => outlinesIn(registration, name))) {
    const type = outline.kind === 'interface' && isGateway(outline) ? classPath.find(outline.name) : undefined;
    if (!type) continue;
    const name = annotations.get(type, GATEWAY)?.string('name') ?? defaultBeanName(type.name);
    const { truth, doubt } = judgeClass(registration, type, { name, scanned: true });
    if (!truth || registry.get(name)) continue;
    const origin = type.origin === 'workspace' ? 'workspace' : 'library';
    const settings = commonSettings(annotations.on(type));
    registration.register(
      suppliedBean(name, classType(type.name), { ...settings, origin, location: type.location, uncertain: doubt }),
    );
  }
}
