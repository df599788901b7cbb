import { parseCase, type Case } from '../oracle/case-file';
import { nameOf, type Application, type RandomBean, type RandomPoint } from './random-application';

const IMPORTS = [
  'jakarta.annotation.Priority',
  'jakarta.annotation.Resource',
  'java.lang.annotation.*',
  'java.util.*',
  'org.springframework.beans.factory.FactoryBean',
  'org.springframework.beans.factory.ObjectProvider',
  'org.springframework.beans.factory.annotation.*',
  'org.springframework.context.annotation.*',
  'org.springframework.stereotype.Component',
];

const TYPES = `interface Port {}
interface Store {}
interface FastStore extends Store {}
interface Box<T> {}
@Qualifier @Retention(RetentionPolicy.RUNTIME) @interface Tier { String value(); }
`;

/** The application as a case that the oracle can start. */
export function render(application: Application, title: string): Case {
  const { version, build, profile, switches, beans } = application;
  const boot = build !== 'plain';
  const imports = [...IMPORTS, ...(boot ? ['org.springframework.boot.autoconfigure.condition.*'] : [])];
  const header = `package app;\n\n${imports.map((name) => `import ${name};\n`).join('')}\n`;
  const start = boot
    ? 'org.springframework.boot.SpringApplication.run(App.class, args)'
    : 'new AnnotationConfigApplicationContext(App.class)';
  const classes = [
    TYPES,
    ...beans.map(beanClass),
    ...application.configurations.map((_, index) => configuration(application, index)),
  ];
  const imported = application.configurations.flatMap(({ scanned }, index) =>
    scanned || !configuration(application, index) ? [] : [`Config${index}.class`],
  );
  const text = [
    `${title}\non: ${version}\nbuild: ${build}\nprofile: ${profile}\n${switches.map((key) => `property: ${key}=true\n`).join('')}`,
    `-- src/main/java/app/App.java --\n${header}${classes.filter(Boolean).join('\n')}\n`,
    `@Configuration\n@ComponentScan\n@Import({${imported.join(', ')}})\npublic class App {\n  public static void main(String[] args) {\n    ${start};\n  }\n}\n`,
  ];
  return parseCase(`${title}.case`, text.join(''));
}

function beanClass(bean: RandomBean) {
  const { id, supertypes, factory, viaFactoryBean, priority } = bean;
  const interfaces = supertypes.length ? ` implements ${supertypes.join(', ')}` : '';
  const rank = priority ? [`@Priority(${priority})`] : [];
  if (!viaFactoryBean)
    return injectedClass(bean, `Bean${id}`, [...(factory ? [] : componentMarks(bean)), ...rank], interfaces);
  const methods = [
    `  public Bean${id} getObject() { return new Bean${id}(); }`,
    `  public Class<?> getObjectType() { return Bean${id}.class; }`,
  ];
  const marks = componentMarks({ ...bean, name: nameOf(bean) });
  return `${[...rank, `class Bean${id}${interfaces} {}`].join('\n')}\n${injectedClass(bean, `Maker${id}`, marks, ` implements FactoryBean<Bean${id}>`, methods)}`;
}

function componentMarks({ name, marks }: RandomBean) {
  return [name ? `@Component("${name}")` : '@Component', ...marks];
}

function injectedClass(bean: RandomBean, name: string, marks: string[], interfaces: string, methods: string[] = []) {
  const { id, factory, inherits, points } = bean;
  const members = points.filter(({ via }) => via !== 'creator').map(member);
  const parameters = factory ? '' : parametersOf(bean);
  return [
    ...(inherits ? [`abstract class Base${id} {`, ...members, '}'] : []),
    ...marks,
    `class ${name}${inherits ? ` extends Base${id}` : ''}${interfaces} {`,
    ...(inherits ? [] : members),
    ...(parameters ? [`  ${name}(${parameters}) {}`] : []),
    ...methods,
    '}\n',
  ].join('\n');
}

function member({ via, type, name, marks }: RandomPoint) {
  const trigger =
    via === 'resource' ? ['@Resource'] : marks.some((mark) => mark.startsWith('@Autowired')) ? [] : ['@Autowired'];
  const annotations = [...trigger, ...marks].join(' ');
  return via === 'setter'
    ? `  ${annotations} void use_${name}(${type} ${name}) {}`
    : `  ${annotations} ${type} ${name};`;
}

function parametersOf({ points }: RandomBean) {
  return points
    .filter(({ via }) => via === 'creator')
    .map(({ marks, type, name }) => [...marks, type, name].join(' '))
    .join(', ');
}

function configuration({ beans, configurations }: Application, index: number) {
  const own = beans.filter(({ factory }) => factory?.configuration === index);
  if (own.length === 0) return '';
  const { proxied, scanned, marks } = configurations[index];
  const annotations = [...(scanned ? [`@Configuration(proxyBeanMethods = ${proxied})`] : []), ...marks];
  return [...annotations, `class Config${index} {`, ...own.map((bean) => beanMethod(bean, own)), '}\n'].join('\n');
}

function beanMethod(bean: RandomBean, neighbours: readonly RandomBean[]) {
  const { id, factory, name, marks, candidacy, calls } = bean;
  const attributes = [name && `name = "${name}"`, candidacy].filter(Boolean).join(', ');
  const annotations = [attributes ? `@Bean(${attributes})` : '@Bean', ...marks].join(' ');
  const called = neighbours.filter((other) => calls.includes(other.id) && !parametersOf(other) && !factory!.isStatic);
  const body = [...called.map((other) => `bean${other.id}();`), `return new Bean${id}();`].join(' ');
  return `  ${annotations}\n  ${factory!.isStatic ? 'static ' : ''}${factory!.returns} bean${id}(${parametersOf(bean)}) { ${body} }`;
}
