import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { erasure } from '../../jvm/types/java-type';
import { allOf, anyOf } from '../conditions/verdict';
import { propertyMatches } from '../conditions/on-property';
import type { Environment } from '../environment/environment';
import type { Reflection } from '../reflection';
import type { ConditionUse, ImportUse, Verdict } from '../registration/code-model';
import { declaredOrder } from '../registration/order';
import type { Registration } from '../registration/registration';
import { listedFor } from './auto-configuration/candidates';
import { bootHas } from './boot-version';

export const ACTUATOR = 'org.springframework.boot.actuate.autoconfigure';

const ENDPOINT = 'org.springframework.boot.actuate.endpoint.annotation.Endpoint';
const MANAGEMENT_CONFIGURATION = `${ACTUATOR}.web.ManagementContextConfiguration`;

/** Mirrors `OnAvailableEndpointCondition`. */
export function endpointIsAvailable({ annotation, element, registration }: ConditionUse): Verdict | undefined {
  const named = annotation.classes('endpoint').find((name) => name !== 'java.lang.Void');
  const target = named ?? (element.method && erasure(element.method.returnType));
  const endpoint = target === undefined ? undefined : endpointOf(registration, target);
  const id = endpoint?.string('id')?.toLowerCase();
  if (!endpoint || !id) return undefined;
  const asked = annotation
    .items('exposure')
    .flatMap((item) => (typeof item === 'object' && item.kind === 'enum' ? [item.constant] : []));
  const technologies = (['web', 'jmx'] as const).filter(
    (each) => asked.length === 0 || asked.includes(each.toUpperCase()),
  );
  const exposures = technologies.map((technology) => isExposed(registration, id, technology));
  return allOf([isAccessible(registration, id, endpoint), anyOf(exposures)]);
}

/** Mirrors `ManagementContextConfigurationImportSelector`. */
export function selectManagementConfigurations({ registration, importer }: ImportUse): string[] {
  const { annotations, classPath } = registration;
  const wanted = annotations.get(importer, `${ACTUATOR}.web.server.EnableManagementContext`)?.constant();
  return listedFor(registration, MANAGEMENT_CONFIGURATION, MANAGEMENT_CONFIGURATION)
    .flatMap((name) => classPath.find(name) ?? [])
    .filter((type) => ['ANY', wanted].includes(annotations.get(type, MANAGEMENT_CONFIGURATION)?.constant() ?? 'ANY'))
    .sort((a, b) => declaredOrder(registration, a) - declaredOrder(registration, b))
    .map(({ name }) => name);
}

/** The `@Endpoint` of a class, or of the class that it extends as an `@EndpointExtension`. */
function endpointOf({ hierarchy, annotations }: Reflection, className: string): MergedAnnotation | undefined {
  const find = (name: string, type: string): MergedAnnotation | undefined =>
    hierarchy.ancestry(name).flatMap((each) => annotations.get(each, type) ?? [])[0];
  const extended = find(className, `${ENDPOINT}Extension`)?.classes('endpoint')[0];
  return find(className, ENDPOINT) ?? (extended === undefined ? undefined : find(extended, ENDPOINT));
}

/** Mirrors `PropertiesEndpointAccessResolver`, and the `enabled` switches that came before it. */
function isAccessible(registration: Registration, id: string, endpoint: MergedAnnotation): Verdict {
  const { environment } = registration;
  const hasAccess = bootHas(registration, 'endpointAccess');
  const keys = [
    `endpoint.${id}.access`,
    `endpoint.${id}.enabled`,
    'endpoints.access.default',
    'endpoints.enabled-by-default',
  ]
    .map((key) => `management.${key}`)
    .filter((key) => hasAccess || !key.includes('.access'));
  const cap = hasAccess ? permits(environment, 'management.endpoints.access.max-permitted') : undefined;
  if (cap && cap.truth !== true) return cap;
  const truth = endpoint.boolean('enableByDefault') !== false && endpoint.constant('defaultAccess') !== 'NONE';
  const remedy = `\`${keys[0]}\` were \`${hasAccess ? 'unrestricted' : 'true'}\``;
  const byDefault = { truth, reason: `the endpoint \`${id}\` is ${truth ? 'on' : 'off'} by default`, remedy };
  return keys.map((key) => permits(environment, key)).find(Boolean) ?? byDefault;
}

/** Undefined when the key is not set. */
function permits(environment: Environment, key: string): Verdict | undefined {
  const lookup = environment.property(key);
  if (lookup.kind === 'absent') return undefined;
  if (lookup.kind === 'unknown') return { truth: 'unknown', reason: lookup.reason };
  return { truth: !/^(none|false|off|no|0)$/i.test(lookup.value.trim()), reason: `\`${key}\` is \`${lookup.value}\`` };
}

/** Mirrors `IncludeExcludeEndpointFilter`. */
function isExposed(registration: Registration, id: string, technology: 'web' | 'jmx'): Verdict {
  const { environment } = registration;
  const prefix = `management.endpoints.${technology}.exposure`;
  const jmx = technology === 'jmx' ? propertyMatches(environment, 'spring.jmx.enabled', 'true', false) : undefined;
  if (jmx && jmx.truth !== true) return jmx;
  const [include, exclude] = [environment.list(`${prefix}.include`), environment.list(`${prefix}.exclude`)];
  if (include === 'unknown' || exclude === 'unknown') return { truth: 'unknown', reason: `\`${prefix}\` is not known` };
  const letters = (text: string): string => text.replace(/[^a-z0-9*]/gi, '').toLowerCase();
  const holds = (list: readonly string[]): boolean => list.some((each) => ['*', letters(id)].includes(letters(each)));
  const byDefault = technology === 'jmx' && !bootHas(registration, 'onlyHealthOverJmx') ? '*' : 'health';
  const truth = holds(include.length > 0 ? include : [byDefault]) && !holds(exclude);
  const reason = `\`${prefix}\` ${truth ? 'exposes' : 'does not expose'} the endpoint \`${id}\``;
  return { truth, reason, remedy: holds(exclude) ? undefined : `\`${prefix}.include\` held \`${id}\`` };
}
