import { classType, hasModifier, type ClassSummary, type Method } from '../../jvm/class-summary';
import { erasure, OBJECT, partsOf } from '../../jvm/types/java-type';
import { mayReturn } from '../definition/runtime-type';
import { subtypesOf } from '../reflection';
import { isProxied } from '../registration/configuration-class';
import type { Registration } from '../registration/registration';
import { BEAN } from '../spring-names';
import type { MemberSite } from './annotated-point';
import { withCodeOf } from './code-uses';
import { propertyName } from './explicit-properties';
import { injectedMembers, isMethod, type InjectedMember } from './injected-members';
import type { InjectionPoint } from './injection-point';
import { invocationOf, parameterSites } from './invocation';
import { asking, type Instance, type Invocation, type Plan } from './plan';

/** Adds the annotated fields and methods. */
export function planMembers(registration: Registration, instance: Instance, plan: Plan): void {
  const { type, definition } = instance;
  if (!type || !registration.annotationConfig) return;
  for (const injected of injectedMembers(registration, type)) {
    const { member } = injected;
    const property = isMethod(member) ? propertyName(member) : undefined;
    if (definition.properties?.some(({ name }) => name === property)) continue;
    // The subclass that proxies a configuration class overrides its `@Bean` methods, without their annotations.
    if (isMethod(member) && registration.annotations.has(member, BEAN) && isProxied(registration, type)) continue;
    const doubt = doubtAbout(registration, instance, injected);
    for (const invocation of invocationsOf(registration, instance, injected, plan)) {
      plan.members.push(doubt ? asking(...invocation.points.map((point) => ({ ...point, doubt }))) : invocation);
    }
  }
}

function invocationsOf(
  registration: Registration,
  instance: Instance,
  injected: InjectedMember,
  plan: Plan,
): Invocation[] {
  const { member, role } = injected;
  if (role === 'autowired') return [autowired(registration, instance, injected)];
  if (role === 'resource') return resource(registration, instance, injected, plan);
  if (role === 'persistence') return [persistence(registration, instance, injected)];
  return role === 'lookup' && isMethod(member) ? [asking(lookup(registration, instance, injected, member))] : [];
}

/** Why the object that a workspace's factory method makes may not have the member injected as its declared class does. */
function doubtAbout(
  registration: Registration,
  instance: Instance,
  { owner, member }: InjectedMember,
): string | undefined {
  const { definition, exact, within } = instance;
  if (exact || definition.origin !== 'workspace' || definition.instantiation.kind !== 'method') return undefined;
  if (mayReturn(registration, definition, 'null')) return 'its factory method may return null';
  const isOpen = isMethod(member) && !hasModifier(member, 'private') && !hasModifier(member, 'final');
  const hasNamesake = ({ methods }: ClassSummary): boolean => methods.some(({ name }) => name === member.name);
  const mayBeAnonymous = mayReturn(registration, definition, 'anonymous');
  if (isOpen && (mayBeAnonymous || subtypesOf(registration, erasure(within)).some(hasNamesake)))
    return 'the class of its object may override the method';
  const types = isMethod(member) ? member.parameters.map(({ type }) => type) : [member.type];
  const isGeneric = owner.typeParameters.length > 0 && types.flatMap(partsOf).some(({ kind }) => kind === 'variable');
  const hasArguments = within.kind === 'class' && within.args.length > 0;
  return isGeneric && hasArguments && !mayBeAnonymous
    ? 'the class of its object may not keep the type arguments'
    : undefined;
}

function sitesOf({ owner, member }: InjectedMember): MemberSite[] {
  return isMethod(member) ? parameterSites({ owner, method: member }) : [{ kind: 'field', owner, field: member }];
}

function autowired(registration: Registration, { within, type }: Instance, injected: InjectedMember): Invocation {
  const { owner, member, annotation } = injected;
  const required = annotation.boolean('required') !== false;
  const { points, values } = invocationOf(registration, sitesOf(injected), { within, timing: 'population', required });
  if (!isMethod(member)) return { points, values };
  const code = { owner, method: member, self: type ?? owner, timing: 'population' } as const;
  return { points: required ? withCodeOf(registration, code, points) : points, values, skippable: !required };
}

/** Mirrors `CommonAnnotationBeanPostProcessor`. */
function resource(
  registration: Registration,
  { within }: Instance,
  injected: InjectedMember,
  plan: Plan,
): Invocation[] {
  const { owner, member, annotation } = injected;
  const isStatic = hasModifier(member, 'static');
  if (isStatic || (isMethod(member) && member.parameters.length !== 1)) {
    const message = `\`@Resource\` cannot be used on \`${member.name}\`, which ${isStatic ? 'is static' : 'does not have exactly one parameter'}.`;
    plan.defects.push({ message, type: owner, location: member.location });
    return [];
  }
  const invocation = invocationOf(registration, sitesOf(injected), { within, timing: 'population' });
  // The JAX-WS runtime injects this one.
  if (invocation.points.some(({ type }) => erasure(type).endsWith('.xml.ws.WebServiceContext'))) return [];
  const written = annotation.string('name');
  const beanName = written ?? (isMethod(member) ? (propertyName(member) ?? member.name) : member.name);
  const narrowed = annotation.classes('type').find((name) => name !== OBJECT.name);
  const elsewhere = annotation.string('lookup') ?? annotation.string('mappedName');
  const points = invocation.points.map((point) => ({
    ...point,
    type: narrowed ? classType(narrowed) : point.type,
    beanName,
    fallsBackToType: !written,
    nameLocation: written ? annotation.locations('name')[0] : undefined,
    required: point.wrapper !== 'optional' && point.wrapper !== 'provider',
    unknown: elsewhere || written?.startsWith('java:') ? 'it is looked up in JNDI' : undefined,
  }));
  return [{ ...invocation, points }];
}

/** Mirrors `PersistenceAnnotationBeanPostProcessor`: the shared `EntityManager` stands on a factory. */
function persistence(registration: Registration, { within }: Instance, injected: InjectedMember): Invocation {
  const { annotation } = injected;
  const type = classType(annotation.type.replace(/\w+$/, 'EntityManagerFactory'));
  const unit = annotation.string('unitName');
  const processed =
    registration.classPath.find('org.springframework.orm.jpa.support.PersistenceAnnotationBeanPostProcessor')
      ?.origin === 'library';
  const { points } = invocationOf(registration, sitesOf(injected), { within, timing: 'population' });
  const doubt = unit || !processed ? 'its persistence unit is chosen by code' : undefined;
  return asking(
    ...points.map((point) => ({
      ...point,
      type,
      beanName: unit,
      fallsBackToType: true,
      dependencyName: undefined,
      qualifiers: [],
      doubt,
    })),
  );
}

function lookup(
  { hierarchy }: Registration,
  { within, definition }: Instance,
  { owner, annotation }: InjectedMember,
  method: Method,
): InjectionPoint {
  const beanName = annotation.string();
  const returned = hierarchy.memberType(method.returnType, owner, within);
  return {
    member: method.name,
    site: { kind: 'call' },
    type: erasure(returned) === OBJECT.name ? OBJECT : returned,
    beanName,
    qualifiers: [],
    required: true,
    timing: 'deferred',
    onDemand: true,
    // Spring overrides the method only in an object that it instantiates itself.
    lookupMethod: definition.instantiation.kind === 'constructor' ? method : undefined,
    location: method.location,
    nameLocation: beanName ? annotation.locations()[0] : undefined,
  };
}
