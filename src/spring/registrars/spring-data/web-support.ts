import { classNames, factories } from '../../boot/listings';
import type { ImportUse, SelectedImport } from '../../registration/code-model';
import { registerOnce } from '../../registration/register-once';
import type { Registration } from '../../registration/registration';
import { enablingAnnotations } from '../interface-scan';
import { DATA } from './stores';

const WEB = `${DATA}.web.config`;
const SUPPORT = `${WEB}.EnableSpringDataWebSupport`;
const JACKSON_MODULES = [
  ['com.fasterxml.jackson.databind.ObjectMapper', `${WEB}.SpringDataJacksonModules`],
  ['tools.jackson.databind.ObjectMapper', `${WEB}.SpringDataJackson3Modules`],
] as const;

/** The two selectors of `@EnableSpringDataWebSupport`. */
export function selectWebSupport({ className, registration }: ImportUse): SelectedImport[] | undefined {
  const isQuerydsl = className === `${SUPPORT}$QuerydslActivator`;
  if (!isQuerydsl && className !== `${SUPPORT}$SpringDataWebConfigurationImportSelector`) return undefined;
  if (!registration.classPath.isPresent(SUPPORT)) return [];
  if (isQuerydsl)
    return ifPresent(registration, 'com.querydsl.core.types.Predicate', [`${WEB}.QuerydslWebConfiguration`]);
  const hasHateoas = registration.classPath.isPresent('org.springframework.hateoas.Link');
  return [
    `${WEB}.ProjectingArgumentResolverRegistrar`,
    `${WEB}.${hasHateoas ? 'HateoasAware' : ''}SpringDataWebConfiguration`,
    ...JACKSON_MODULES.flatMap(([mapper, key]) =>
      ifPresent(registration, mapper, classNames(factories(registration, key))),
    ),
  ];
}

/** Says whether the registrar is that of `@EnableSpringDataWebSupport`. */
export function registerWebSettings(use: ImportUse): boolean {
  if (use.className !== `${SUPPORT}$SpringDataWebSettingsRegistrar`) return false;
  const settings = `${WEB}.SpringDataWebSettings`;
  const [annotation] = enablingAnnotations(use);
  if (annotation?.constant('pageSerializationMode') === 'VIA_DTO') registerOnce(use.registration, settings, settings);
  return true;
}

function ifPresent({ classPath }: Registration, required: string, imports: string[]): SelectedImport[] {
  const isPresent = classPath.isPresent(required);
  if (isPresent !== undefined) return isPresent ? imports : [];
  return imports.map((className) => ({ className, uncertain: `a missing library may hold \`${required}\`` }));
}
