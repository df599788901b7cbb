import { classType } from '../../../jvm/class-summary';
import type { XmlElement } from '../../../project/xml-document';
import { suppliedBean } from '../../definition/bean-definition';
import type { XmlDefinitions } from '../xml-definitions';
import { attributeText, type XmlScope } from '../xml-scope';
import { infrastructureBean } from './namespace-beans';

const SPRING = 'org.springframework';
const SERVLET = `${SPRING}.web.servlet`;
const HANDLER_MAPPING = `${SERVLET}.mvc.method.annotation.RequestMappingHandlerMapping`;
const HANDLER_ADAPTER = `${SERVLET}.mvc.method.annotation.RequestMappingHandlerAdapter`;

/** Name, type, and the attribute that replaces it with the application's own bean. */
const BEANS: readonly (readonly [name: string, type: string, replacedBy?: string])[] = [
  [HANDLER_MAPPING, HANDLER_MAPPING],
  ['mvcContentNegotiationManager', `${SPRING}.web.accept.ContentNegotiationManager`, 'content-negotiation-manager'],
  [
    `${SPRING}.format.support.FormattingConversionServiceFactoryBean#0`,
    `${SPRING}.format.support.FormattingConversionService`,
    'conversion-service',
  ],
  ['mvcUriComponentsContributor', `${SPRING}.web.method.support.CompositeUriComponentsContributor`],
  ['mvcHandlerMappingIntrospector', `${SERVLET}.handler.HandlerMappingIntrospector`],
  ['localeResolver', `${SERVLET}.i18n.AcceptHeaderLocaleResolver`],
  ['viewNameTranslator', `${SERVLET}.view.DefaultRequestToViewNameTranslator`],
  ['flashMapManager', `${SERVLET}.support.SessionFlashMapManager`],
];

const VALIDATOR = `${SPRING}.validation.beanvalidation.OptionalValidatorFactoryBean`;

/** The beans of `<mvc:annotation-driven>` that an application can ask for. Mirrors `AnnotationDrivenBeanDefinitionParser`. */
export function registerMvcInfrastructure(scope: XmlScope, element: XmlElement, definitions: XmlDefinitions): void {
  const { registration } = scope;
  const { registry, classPath } = registration;
  const validates = ['jakarta', 'javax'].some((name) => classPath.isPresent(`${name}.validation.Validator`) !== false);
  const validator = validates ? [[`${VALIDATOR}#0`, VALIDATOR, 'validator'] as const] : [];
  for (const [name, type, replacedBy] of [...BEANS, ...validator]) {
    if (registry.get(name) || (replacedBy && attributeText(element, replacedBy))) continue;
    registration.register(suppliedBean(name, classType(type), { infrastructure: true, cause: scope.locate(element) }));
  }
  const references = Object.fromEntries(
    ['conversion-service', 'validator', 'content-negotiation-manager', 'message-codes-resolver'].map((name) => [
      name,
      undefined,
    ]),
  );
  const adapter = { className: HANDLER_ADAPTER, defaultName: HANDLER_ADAPTER, references };
  definitions.register(infrastructureBean(scope, element, adapter));
}
