import { classType, type JavaType } from '../../../jvm/class-summary';
import type { XmlElement } from '../../../project/xml-document';
import { dependsOn } from '../bean-element';
import { findClass, unknownBean } from '../bean-type';
import { PLACEHOLDER_CONFIGURER } from '../placeholder-configurers';
import { attributeValue, readCollection, readProps, readValue } from '../value-elements';
import type { XmlBean, XmlProperty, XmlValue } from '../xml-bean';
import { attributeText, isBeansElement, type XmlScope } from '../xml-scope';
import { elementName } from './element-name';

/** An element that stands for one bean. */
interface BeanElement {
  /** The class that its parser registers, which also names a bean with no `id`. */
  readonly className: string;
  /** What it is injected as, if that is not its class. */
  readonly type?: string | ((scope: XmlScope, element: XmlElement) => JavaType | undefined);
  /** The attributes that name beans, each with the name that it has when absent. */
  readonly references?: Readonly<Record<string, string | undefined>>;
  readonly defaultName?: string;
  readonly properties?: (scope: XmlScope, element: XmlElement) => XmlProperty[];
}

const SPRING = 'org.springframework';
const CONFIG = `${SPRING}.beans.factory.config`;

const BEAN_ELEMENTS: ReadonlyMap<string, BeanElement> = new Map(
  Object.entries<BeanElement>({
    'util:list': collection('List', 'ArrayList'),
    'util:set': collection('Set', 'LinkedHashSet'),
    'util:map': collection('Map', 'LinkedHashMap'),
    'util:properties': {
      className: `${CONFIG}.PropertiesFactoryBean`,
      type: 'java.util.Properties',
      properties: loaderProperties,
    },
    'util:constant': { className: `${CONFIG}.FieldRetrievingFactoryBean`, type: constantType },
    'util:property-path': { className: `${CONFIG}.PropertyPathFactoryBean`, type: () => undefined },
    'context:property-placeholder': { className: PLACEHOLDER_CONFIGURER, properties: loaderProperties },
    'context:property-override': { className: `${CONFIG}.PropertyOverrideConfigurer` },
    'jee:jndi-lookup': { className: `${SPRING}.jndi.JndiObjectFactoryBean`, type: jndiType },
    'jdbc:embedded-database': {
      className: `${SPRING}.jdbc.datasource.embedded.EmbeddedDatabaseFactoryBean`,
      type: 'javax.sql.DataSource',
    },
    'jdbc:initialize-database': {
      className: `${SPRING}.jdbc.datasource.init.DataSourceInitializer`,
      references: { 'data-source': 'dataSource' },
    },
    'task:executor': {
      className: `${SPRING}.scheduling.config.TaskExecutorFactoryBean`,
      type: `${SPRING}.scheduling.concurrent.ThreadPoolTaskExecutor`,
    },
    'task:scheduler': { className: `${SPRING}.scheduling.concurrent.ThreadPoolTaskScheduler` },
    'task:scheduled-tasks': {
      className: `${SPRING}.scheduling.config.ContextLifecycleScheduledTaskRegistrar`,
      references: { scheduler: undefined },
    },
    'tx:advice': {
      className: `${SPRING}.transaction.interceptor.TransactionInterceptor`,
      references: { 'transaction-manager': 'transactionManager' },
    },
    'tx:jta-transaction-manager': {
      className: `${SPRING}.transaction.jta.JtaTransactionManager`,
      defaultName: 'transactionManager',
    },
    'cache:advice': {
      className: `${SPRING}.cache.interceptor.CacheInterceptor`,
      references: { 'cache-manager': 'cacheManager', 'key-generator': undefined },
    },
    'oxm:jaxb2-marshaller': { className: `${SPRING}.oxm.jaxb.Jaxb2Marshaller` },
    'context:mbean-server': {
      className: `${SPRING}.jmx.support.MBeanServerFactoryBean`,
      type: 'javax.management.MBeanServer',
      defaultName: 'mbeanServer',
    },
    'context:load-time-weaver': {
      className: `${SPRING}.context.weaving.DefaultContextLoadTimeWeaver`,
      defaultName: 'loadTimeWeaver',
    },
    'mvc:interceptors': { className: `${SPRING}.web.servlet.handler.MappedInterceptor` },
    'mvc:view-resolvers': {
      className: `${SPRING}.web.servlet.view.ViewResolverComposite`,
      defaultName: 'mvcViewResolver',
    },
    'mvc:freemarker-configurer': {
      className: `${SPRING}.web.servlet.view.freemarker.FreeMarkerConfigurer`,
      defaultName: 'mvcFreeMarkerConfigurer',
    },
  }),
);

/** The bean of an element in one of Spring's other namespaces, if it is one of those that make just one. */
export function namespaceBean(scope: XmlScope, element: XmlElement): XmlBean | undefined {
  const kind = BEAN_ELEMENTS.get(elementName(element));
  return kind && infrastructureBean(scope, element, kind);
}

/** Spring's own class makes it, so only the beans that the element names are wired. */
export function infrastructureBean(scope: XmlScope, element: XmlElement, kind: BeanElement): XmlBean {
  const id = scope.written(element, 'id');
  const { className, type = className, references = {}, properties = nestedBeans } = kind;
  const known = typeof type === 'string' ? classType(type) : type(scope, element);
  const location = id?.location ?? scope.locate(element);
  const referring = Object.entries(references).flatMap(([name, otherwise]): XmlProperty[] => {
    const target = scope.written(element, name) ?? (otherwise === undefined ? undefined : { text: otherwise });
    return target ? [{ name, value: { kind: 'reference', ...target }, location: target.location ?? location }] : [];
  });
  return {
    name: id?.text ?? kind.defaultName ?? '',
    aliases: [],
    className: { text: className },
    scope: attributeText(element, 'scope'),
    arguments: [],
    properties: [...referring, ...properties(scope, element)],
    own: {
      type: known ?? unknownBean().type,
      instantiation: { kind: 'supplied' },
      lazy: scope.setting(element, 'lazy-init') === 'true',
      needs: dependsOn(scope, element),
      location,
      nameLocation: id?.location,
    },
  };
}

/** The beans and references anywhere inside an element. */
function nestedBeans(scope: XmlScope, element: XmlElement): XmlProperty[] {
  const valuesIn = (child: XmlElement): XmlValue[] => {
    if (isBeansElement(child)) return child.name === 'description' ? [] : [readValue(scope, child)];
    return [...attributeValue(scope, child, 'ref', 'reference'), ...child.children.flatMap(valuesIn)];
  };
  const items = element.children.flatMap(valuesIn);
  return items.length > 0 ? [{ name: element.name, value: { kind: 'collection', items } }] : [];
}

function collection(kind: 'List' | 'Set' | 'Map', implementation: string): BeanElement {
  return {
    className: `${CONFIG}.${kind}FactoryBean`,
    type: (_, element) => classType(attributeText(element, `${element.name}-class`) ?? `java.util.${implementation}`),
    properties: (scope, element) => [{ name: `source${kind}`, value: readCollection(scope, element) }],
  };
}

/** The attributes of a `PropertiesLoaderSupport`, under the names of its setters. */
function loaderProperties(scope: XmlScope, element: XmlElement): XmlProperty[] {
  const setters = Object.entries({
    location: 'locations',
    order: 'order',
    'local-override': 'localOverride',
    'ignore-resource-not-found': 'ignoreResourceNotFound',
    'ignore-unresolvable': 'ignoreUnresolvablePlaceholders',
  });
  const [inline = readProps(element)] = attributeValue(scope, element, 'properties-ref', 'reference');
  return [
    ...setters.flatMap(([attribute, name]) =>
      attributeValue(scope, element, attribute, 'text').map((value) => ({ name, value })),
    ),
    { name: 'properties', value: inline },
  ];
}

function constantType({ registration }: XmlScope, element: XmlElement): JavaType | undefined {
  const [, owner = '', name] = /^(.*)\.([^.]*)$/.exec(attributeText(element, 'static-field') ?? '') ?? [];
  const type = findClass(registration, owner)?.fields.find((field) => field.name === name)?.type;
  return type?.kind === 'class' ? type : undefined;
}

function jndiType(_: XmlScope, element: XmlElement): JavaType | undefined {
  const name = attributeText(element, 'proxy-interface') ?? attributeText(element, 'expected-type');
  return name === undefined ? undefined : classType(name);
}
