import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType } from '../../jvm/class-summary';
import { suppliedBean, type BeanDefinition } from '../definition/bean-definition';
import type { ImportUse } from '../registration/code-model';
import type { Registration } from '../registration/registration';
import { basePackagesOf, enablingAnnotations, proxyBean, scanInterfaces, type Found } from './interface-scan';

const FEIGN = 'org.springframework.cloud.openfeign';
export const FEIGN_CLIENT = `${FEIGN}.FeignClient`;

/** Mirrors `FeignClientsRegistrar`, and says whether the registrar is that. */
export function registerFeignClients(use: ImportUse): boolean {
  const { registration, importer } = use;
  const [enabling] = enablingAnnotations(use);
  if (enabling?.type !== `${FEIGN}.EnableFeignClients`) return false;
  registration.register(specification(`default.${importer.outer ?? importer.name}`, { cause: enabling.location }));
  for (const found of clientsOf(use, enabling)) {
    const annotation = registration.annotations.get(found.type, FEIGN_CLIENT);
    if (annotation) registerClient(registration, found, annotation);
  }
  return true;
}

function clientsOf(use: ImportUse, enabling: MergedAnnotation): Found[] {
  const { annotations, classPath } = use.registration;
  const listed = enabling.classes('clients');
  if (listed.length > 0) return listed.flatMap((name) => classPath.find(name) ?? []).map((type) => ({ type }));
  const packages = basePackagesOf(use, enabling);
  return scanInterfaces(use.registration, {
    role: 'feign-client',
    packages,
    accepts: (type) => annotations.has(type, FEIGN_CLIENT),
  });
}

function registerClient(registration: Registration, found: Found, annotation: MergedAnnotation): void {
  const { type, uncertain } = found;
  const attribute = ['contextId', 'value', 'name'].find(
    (name) => annotation.string(name) || annotation.isUnknown(name),
  );
  const id = attribute && annotation.string(attribute);
  registration.register(specification(id ?? type.name, { location: annotation.location, uncertain }));
  const resolved = id ? registration.environment.resolvePlaceholders(id) : undefined;
  const defaultAliases = resolved?.kind === 'resolved' ? [`${resolved.text}FeignClient`] : [];
  const qualifiers = [...annotation.strings('qualifiers'), ...annotation.strings('qualifier')].filter(Boolean);
  // Two clients with one id already clash over their specification; their aliases need not say so again.
  const free = defaultAliases.filter((alias) => !registration.registry.isAlias(alias) || registration.allowsOverriding);
  registration.register(
    proxyBean(type.name, found, {
      type: classType(`${FEIGN}.FeignClientFactoryBean`),
      productType: classType(type.name),
      aliases: qualifiers.length > 0 ? qualifiers : free,
      primary: annotation.boolean('primary') ?? true,
    }),
  );
}

/** It holds the configuration of a client's child context, whose beans are not the application's. */
function specification(id: string, details: Partial<BeanDefinition>): BeanDefinition {
  return suppliedBean(`${id}.FeignClientSpecification`, classType(`${FEIGN}.FeignClientSpecification`), details);
}
