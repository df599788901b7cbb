import type { XmlElement } from '../../../project/xml-document';
import { propertiesOf } from '../../boot/listings';
import { registerXmlElement } from '../../registrars/xml-elements';
import { scanComponents } from '../../registration/component-scan';
import type { EnabledAdvice } from '../../registration/registration';
import type { XmlDefinitions } from '../xml-definitions';
import { xmlTypeFilters } from '../xml-filters';
import { attributeText, type XmlScope } from '../xml-scope';
import { elementName } from './element-name';
import { registerMvcInfrastructure } from './mvc-infrastructure';
import { infrastructureBean, namespaceBean } from './namespace-beans';

const HANDLERS = 'META-INF/spring.handlers';

type ElementReader = (scope: XmlScope, element: XmlElement, definitions: XmlDefinitions) => void;

const READERS: ReadonlyMap<string, ElementReader> = new Map(
  Object.entries<ElementReader>({
    'context:annotation-config': ({ registration }) => (registration.annotationConfig = true),
    'context:component-scan': readComponentScan,
    'tx:annotation-driven': (scope, element) => enable(scope, element, 'transaction'),
    'cache:annotation-driven': readCacheAnnotationDriven,
    'task:annotation-driven': readTaskAnnotationDriven,
    'aop:aspectj-autoproxy': (scope, element) => enable(scope, element, 'aspect'),
    'aop:config': readAopConfig,
    'mvc:annotation-driven': registerMvcInfrastructure,
  }),
);

/** Their beans are Spring's own plumbing, which applications do not ask for. */
const WITHOUT_EFFECT = /^(mvc:.*|context:(spring-configured|mbean-export))$/;

/** A top-level element outside the `beans` namespace. One that nothing here knows may define beans unseen. */
export function readNamespaceElement(scope: XmlScope, element: XmlElement, definitions: XmlDefinitions): void {
  const name = elementName(element);
  const bean = namespaceBean(scope, element);
  const read = READERS.get(name);
  if (bean) definitions.register(bean);
  else if (read) read(scope, element, definitions);
  else if (!WITHOUT_EFFECT.test(name) && !readLibraryElement(scope, element)) readUnknownElement(scope, element);
}

function readComponentScan(scope: XmlScope, element: XmlElement): void {
  const { registration } = scope;
  const registeredBy = { message: '`<context:component-scan>`', location: scope.locate(element) };
  const proxy = attributeText(element, 'scoped-proxy');
  registration.annotationConfig ||= attributeText(element, 'annotation-config') !== 'false';
  registration.within({ registeredBy }, () =>
    scanComponents(registration, {
      packages: [attributeText(element, 'base-package') ?? ''],
      useDefaultFilters: attributeText(element, 'use-default-filters') !== 'false',
      include: xmlTypeFilters(registration, element, 'include-filter'),
      exclude: xmlTypeFilters(registration, element, 'exclude-filter'),
      nameGenerator: attributeText(element, 'name-generator'),
      scopedProxy: proxy === 'targetClass' ? 'class' : proxy === 'interfaces' ? proxy : undefined,
      lazy: scope.defaultOf('lazy-init') === 'true' || undefined,
      resourcePattern: attributeText(element, 'resource-pattern'),
      scopeResolver: attributeText(element, 'scope-resolver'),
    }),
  );
}

function enable({ registration }: XmlScope, element: XmlElement, kind: EnabledAdvice['kind']): void {
  if (attributeText(element, 'mode') === 'aspectj') return;
  registration.advice.push({ kind, proxyTargetClass: attributeText(element, 'proxy-target-class') === 'true' });
}

function readCacheAnnotationDriven(scope: XmlScope, element: XmlElement, definitions: XmlDefinitions): void {
  enable(scope, element, 'cache');
  const manager = attributeText(element, 'cache-resolver') ? undefined : 'cacheManager';
  const references = { 'cache-manager': manager, 'cache-resolver': undefined, 'key-generator': undefined };
  const className = 'org.springframework.cache.interceptor.CacheInterceptor';
  definitions.register(infrastructureBean(scope, element, { className, references }));
}

function readTaskAnnotationDriven(scope: XmlScope, element: XmlElement, definitions: XmlDefinitions): void {
  enable(scope, element, 'async');
  const references = { executor: undefined, scheduler: undefined, 'exception-handler': undefined };
  const className = 'org.springframework.scheduling.annotation.AsyncAnnotationBeanPostProcessor';
  definitions.register(infrastructureBean(scope, element, { className, references }));
}

function readAopConfig(scope: XmlScope, element: XmlElement, definitions: XmlDefinitions): void {
  enable(scope, element, 'aspect');
  for (const child of element.children) {
    const className = `org.springframework.aop.${child.name === 'pointcut' ? 'aspectj.AspectJExpressionPointcut' : 'Advisor'}`;
    const references = { ref: undefined, 'advice-ref': undefined };
    const bean = infrastructureBean(scope, child, { className, references });
    // The id of an aspect names no bean.
    definitions.register(child.name === 'aspect' ? { ...bean, name: '' } : bean);
  }
}

function readLibraryElement(scope: XmlScope, element: XmlElement): boolean {
  const { registration } = scope;
  const registeredBy = { message: `\`<${element.name}>\``, location: scope.locate(element) };
  return registration.within({ registeredBy }, () => registerXmlElement(registration, element));
}

/** What its attributes name tells where it might look for classes. A handler of the workspace's own may make any. */
function readUnknownElement(scope: XmlScope, element: XmlElement): void {
  const { registration } = scope;
  const description = `the XML element \`<${element.name}>\` of \`${element.namespace}\``;
  const elements = new Set([element]);
  for (const { children } of elements) children.forEach((child) => elements.add(child));
  const packages = [...elements]
    .flatMap(({ attributes }) => attributes.flatMap(({ value }) => value.split(/[^\w$.]+/)))
    .filter((word) => word.includes('.'));
  const names = [...elements].flatMap((each) => attributeText(each, 'id') ?? []);
  const anything = registration.classPath
    .resources(HANDLERS)
    .some((handlers) => handlers.file && propertiesOf(registration, handlers).has(element.namespace ?? ''));
  registration.opaque.add({ description, packages, names, anything, location: scope.locate(element) });
}
