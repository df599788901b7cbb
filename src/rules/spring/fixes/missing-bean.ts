import type { ClassSummary, Method } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import { byNearness, nearest, plainSpelling } from '../../../model/nearest';
import type { Fix } from '../../../model/problem';
import type { BeanDefinition } from '../../../spring/definition/bean-definition';
import type { MissingBean } from '../../../spring/fault';
import type { InjectionPoint } from '../../../spring/injection/injection-point';
import { BEAN, COMPONENT, CONFIGURATION, VALUE } from '../../../spring/spring-names';
import { qualify } from './ambiguous-bean';
import { annotatePoint, elementOf } from './annotate-point';
import { asLastResort } from './edit/change';
import { quote } from './edit/java-editor';
import { declarationOf, simpleName, written, xmlElementOf, type FixContext } from './fix-context';
import { makeOptional } from './make-optional';
import { makeClassStatic } from './make-static';
import { importClass, registerProperties, widenScan } from './register-class';

const MOST_NAMES = 4;

export function fixMissingBean(fault: MissingBean, context: FixContext): Fix[] {
  return [...fixCause(fault, context), ...asLastResort(makeOptional(fault, context))];
}

function fixCause({ point, cause }: MissingBean, context: FixContext): Fix[] {
  switch (cause.kind) {
    case 'unmatched-name':
      return correctName(point, cause.name, cause.others, context);
    case 'no-stereotype':
      return [...addStereotype(cause.type, stereotypeFor(cause.type), context), ...importClass(cause.type, context)];
    case 'outside-scan':
      return [...widenScan(cause.type, context), ...importClass(cause.type, context)];
    case 'excluded':
      return importClass(cause.type, context);
    case 'not-scannable':
      return makeClassStatic(cause.type, context);
    case 'unregistered-properties':
      return registerProperties(cause.type, context);
    case 'no-bean-annotation':
      return addBeanAnnotation(cause.method, context);
    case 'unregistered-configuration':
      return context.registration.annotations.has(cause.type, COMPONENT)
        ? [...widenScan(cause.type, context), ...importClass(cause.type, context)]
        : [...addStereotype(cause.type, CONFIGURATION, context), ...importClass(cause.type, context)];
    case 'declared-type':
      return narrowReturnType(cause.definition, context);
    case 'no-candidate':
      return cause.others.slice(0, MOST_NAMES).flatMap((other) => admitCandidate(point, other, context));
    default:
      return injectProperty(point, context);
  }
}

function correctName(
  point: InjectionPoint,
  name: string | undefined,
  others: readonly BeanDefinition[],
  context: FixContext,
): Fix[] {
  const { fixer, registration } = context;
  const location =
    point.nameLocation ?? point.qualifiers.find((qualifier) => qualifier.string() === name)?.locations()[0];
  if (name === undefined || !location) return asLastResort(removeQualifier(point, context));
  const namesOf = (beans: Iterable<BeanDefinition>): string[] =>
    [...beans].filter((bean) => !bean.nameUnknown).map((bean) => bean.name);
  const takesAnyType = others.length === 0 || erasure(point.type) === 'java.lang.Object';
  const names = takesAnyType
    ? [nearest(name, namesOf(registration.registry.all())) ?? []].flat()
    : byNearness(name, namesOf(others));
  return names
    .slice(0, MOST_NAMES)
    .flatMap((other) => fixer.fix(`Change to ${quote(other)}`, (change) => change.replaceString(location, other)));
}

function removeQualifier(point: InjectionPoint, { fixer, registration }: FixContext): Fix[] {
  const qualifiers = (elementOf(point)?.annotations ?? []).filter((annotation) =>
    point.qualifiers.some((qualifier) => registration.annotations.implied(annotation.type).has(qualifier.type)),
  );
  return qualifiers.flatMap((qualifier) =>
    fixer.fix(`Remove @${simpleName(qualifier.type)}`, (change) => change.removeAnnotation(qualifier)),
  );
}

function stereotypeFor({ name, interfaces }: ClassSummary): string {
  const names = [name, ...interfaces.map((type) => type.name)];
  if (names.some((each) => /Service(?:Impl)?$/.test(each))) return 'org.springframework.stereotype.Service';
  // `@Repository` is no default: it may put a proxy in front of the bean.
  return COMPONENT;
}

function addStereotype(type: ClassSummary, stereotype: string, { fixer }: FixContext): Fix[] {
  return fixer.fix(`Add @${simpleName(stereotype)} to ${simpleName(type.name)}`, (change) =>
    change.annotate(type.location, stereotype),
  );
}

function addBeanAnnotation(method: Method, { fixer }: FixContext): Fix[] {
  if (method.generatedBy) return [];
  return fixer.fix(`Add @Bean to ${method.name}()`, (change) => change.annotate(method.location, BEAN));
}

/** Declares the class that every `return` of the `@Bean` method creates. */
function narrowReturnType(
  { instantiation }: BeanDefinition,
  { fixer, registration: { classPath } }: FixContext,
): Fix[] {
  const [declared] = instantiation.kind === 'method' ? instantiation.overloads : [];
  const location = declared?.method.location;
  const body =
    location && declared.method.typeParameters.length === 0
      ? classPath.body(declared.owner, declared.method)
      : undefined;
  const created = new Set(
    body?.returns.map((value) => {
      const step = value.kind === 'result' ? body.steps[value.step] : undefined;
      return step?.kind === 'new' ? classPath.find(erasure(step.type)) : undefined;
    }),
  );
  const [type] = created;
  if (!location || !type || created.size > 1 || type.typeParameters.length > 0) return [];
  return fixer.fix(`Declare ${declared.method.name}() to return ${simpleName(type.name)}`, (change) => {
    const editor = change.java(location);
    editor.replace(...editor.typeRange(location), editor.imports.nameOf(type.name));
    editor.imports.release(erasure(declared.method.returnType));
  });
}

function admitCandidate(point: InjectionPoint, bean: BeanDefinition, context: FixContext): Fix[] {
  const isBarred = bean.autowireCandidate === false;
  const annotation = written(declarationOf(bean, context), BEAN);
  const element = xmlElementOf(bean);
  const admit = context.fixer.fix(`Make '${bean.name}' a candidate for injection`, (change) => {
    if (annotation) change.attributesOf(annotation)?.remove(isBarred ? 'autowireCandidate' : 'defaultCandidate');
    else if (element) change.xml(element).setAttribute(element, 'autowire-candidate', () => 'true');
  });
  return isBarred ? admit : [...qualify(point, bean.name, context), ...admit];
}

/** A string or a number that is asked for as a bean is most often a setting that lacks its `@Value`. */
function injectProperty(point: InjectionPoint, context: FixContext): Fix[] {
  const form = VALUE_FORMS.get(erasure(point.type));
  const { environment } = context.registration;
  const fits = (key: string): boolean => {
    const lookup = environment.property(key);
    return lookup.kind === 'found' && form?.test(lookup.value) === true;
  };
  const member = plainSpelling(point.member);
  const endsInMember = (key: string): boolean =>
    key.split('.').some((_, index, parts) => plainSpelling(parts.slice(index).join('')) === member);
  return (form ? environment.keys().filter(endsInMember).filter(fits) : [])
    .slice(0, MOST_NAMES)
    .flatMap((key) => annotatePoint(point, { type: VALUE, value: quote(`\${${key}}`) }, context));
}

const VALUE_FORMS: ReadonlyMap<string, RegExp> = new Map([
  ['java.lang.String', /^/],
  ['java.lang.Boolean', /^(?:true|false)$/],
  ['java.lang.Integer', /^-?\d{1,9}$/],
  ['java.lang.Long', /^-?\d{1,18}$/],
  ['java.lang.Double', /^-?\d+(?:\.\d+)?$/],
]);
