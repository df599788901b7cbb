import { parseCase, type Case } from '../oracle/case-file';
import type { Application, RandomBean, RandomPoint } from './random-application';

const IMPORTS = [
  'jakarta.annotation.Priority',
  'jakarta.annotation.Resource',
  'java.lang.annotation.*',
  'java.util.*',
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
    ...application.proxied.map((_, index) => configuration(application, index)),
  ];
  const text = [
    `${title}\non: ${version}\nbuild: ${build}\nprofile: ${profile}\n${switches.map((key) => `property: ${key}=true\n`).join('')}`,
    `-- src/main/java/app/App.java --\n${header}${classes.filter(Boolean).join('\n')}\n`,
    `@Configuration\n@ComponentScan\npublic class App {\n  public static void main(String[] args) {\n    ${start};\n  }\n}\n`,
  ];
  return parseCase(`${title}.case`, text.join(''));
}

function beanClass(bean: RandomBean) {
  const { id, supertypes, factory, name, marks, priority, points } = bean;
  const own = factory ? [] : [name ? `@Component("${name}")` : '@Component', ...marks];
  const parameters = factory ? '' : parametersOf(bean);
  return [
    ...own,
    ...(priority ? [`@Priority(${priority})`] : []),
    `class Bean${id}${supertypes.length ? ` implements ${supertypes.join(', ')}` : ''} {`,
    ...points.filter(({ via }) => via !== 'creator').map(member),
    ...(parameters ? [`  Bean${id}(${parameters}) {}`] : []),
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

function configuration({ beans, proxied }: Application, index: number) {
  const methods = beans.filter(({ factory }) => factory?.configuration === index).map(beanMethod);
  if (methods.length === 0) return '';
  return `@Configuration(proxyBeanMethods = ${proxied[index]})\nclass Config${index} {\n${methods.join('\n')}}\n`;
}

function beanMethod(bean: RandomBean) {
  const { id, factory, name, marks, candidacy } = bean;
  const attributes = [name && `name = "${name}"`, candidacy].filter(Boolean).join(', ');
  const annotations = [attributes ? `@Bean(${attributes})` : '@Bean', ...marks].join(' ');
  return `  ${annotations}\n  ${factory!.isStatic ? 'static ' : ''}${factory!.returns} bean${id}(${parametersOf(bean)}) { return new Bean${id}(); }\n`;
}
