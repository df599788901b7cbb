import { hasModifier, shortName } from '../../../jvm/class-summary';
import type { Fix, Problem } from '../../../model/problem';
import { BEAN, COMPONENT } from '../../../spring/spring-names';
import { code } from '../finding';
import { Fixer } from '../fixes/edit/change';
import { simpleName, written } from '../fixes/fix-context';
import { advice, type Injector, type Survey } from './survey';

/** With any of these in the workspace, code may hand any object to the container. */
const MANUAL_WIRING = [
  'autowireBean',
  'autowireBeanProperties',
  'createBean',
  'configureBean',
  'registerBean',
  'registerBeanDefinition',
  'processInjection',
  'processInjectionBasedOnCurrentContext',
  'processInjectionBasedOnServletContext',
];

export function ignoredInjection(survey: Survey): Problem[] {
  const isClosed =
    survey.applications.every(
      ({ registration }) => !registration.root.open && registration.classPath.unread.length === 0,
    ) && MANUAL_WIRING.every((word) => survey.mentioning(word).length === 0);
  return survey.injectors.flatMap((injector) =>
    isClosed && isNoBean(injector, survey) ? inPlainClass(injector, survey) : onStaticMembers(injector),
  );
}

function inPlainClass({ type, members, reflection }: Injector, { files }: Survey): Problem[] {
  const addStereotype = (): Fix[] =>
    new Fixer(files, reflection.classPath).fix(`Add @Component to ${simpleName(type.name)}`, (change) =>
      change.annotate(type.location, COMPONENT),
    );
  return members.flatMap(({ annotation }) => {
    const message = `${code(`@${simpleName(annotation.type)}`)} does nothing here, because ${code(shortName(type.name))} is not a bean.`;
    return advice('ignored-injection', annotation.location, message, addStereotype);
  });
}

/** A static `@Resource` stops the application, and is reported as that. */
function onStaticMembers({ members, reflection }: Injector): Problem[] {
  return members
    .filter(
      ({ member, annotation }) =>
        hasModifier(member, 'static') && !reflection.standard.resource.includes(annotation.type),
    )
    .flatMap(({ member, annotation }) => {
      const message = `${code(`@${simpleName(annotation.type)}`)} does nothing on ${code(member.name)}: Spring skips static members.`;
      return advice('ignored-injection', annotation.location, message);
    });
}

/**
 * Frameworks wire objects that are no beans, such as validators, jobs and entity listeners. So the class must have no
 * library supertype or annotation, and no annotation or `@Bean` method may name it.
 */
function isNoBean(injector: Injector, survey: Survey): boolean {
  const { type, reflection } = injector;
  if (type.kind !== 'class' || hasModifier(type, 'abstract') || survey.isManaged(injector)) return false;
  const { hierarchy } = reflection;
  const isPlain = (name: string): boolean => /^(?:java|lombok)\./.test(name);
  const parents = hierarchy.ancestry(type.name).flatMap((each) => [each.superclass ?? [], each.interfaces].flat());
  if (!parents.every(({ name }) => isPlain(name) || hierarchy.classes.find(name)?.origin === 'workspace')) return false;
  if (!type.annotations.every((annotation) => isPlain(annotation.type))) return false;
  const literal = JSON.stringify({ kind: 'class', name: type.name });
  return !survey.mentioning(simpleName(type.name)).some(({ type: user }) => {
    const annotations = [user, ...user.fields, ...user.methods].flatMap((element) => element.annotations);
    const namesIt = annotations.some(({ values }) => JSON.stringify(values).includes(literal));
    return namesIt || user.superclass?.name === type.name || user.methods.some((method) => written(method, BEAN));
  });
}
