import type { Annotated } from '../../jvm/annotations/annotations';
import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { hasModifier, type ClassSummary, type Field, type Method } from '../../jvm/class-summary';
import { OBJECT, overrides } from '../../jvm/types/java-type';
import { remembered, type Reflection } from '../reflection';
import { AUTOWIRED, LOOKUP, VALUE } from '../spring-names';

/** The post-processors' purposes, in the order in which they run. */
const ROLES = ['persistence', 'resource', 'autowired', 'lookup', 'init', 'destroy'] as const;

export type MemberRole = (typeof ROLES)[number];

/** A field or method that an annotation hands to the container. */
export interface InjectedMember {
  readonly role: MemberRole;
  readonly owner: ClassSummary;
  readonly member: Field | Method;
  readonly annotation: MergedAnnotation;
}

/** By role, then superclass first and fields before methods, without methods that are overridden. */
export const injectedMembers = remembered((reflection: Reflection, type: ClassSummary): readonly InjectedMember[] => {
  const chain = reflection.hierarchy.superclasses(type);
  const members = chain
    .toReversed()
    .flatMap((owner) => [
      ...declaredMembers(reflection, owner),
      ...owner.interfaces.flatMap(({ name }) => defaultMethods(reflection, name)),
    ]);
  return [...new Set(members)]
    .filter((member) => !isOverridden(reflection, member, chain))
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
});

export function isMethod(member: Field | Method): member is Method {
  return 'parameters' in member;
}

/** `@Autowired`, `@Value` or `@Inject`, at any depth. */
export function autowiringAnnotation(
  { annotations, standard }: Reflection,
  element: Annotated,
): MergedAnnotation | undefined {
  for (const type of [AUTOWIRED, VALUE, ...standard.inject]) {
    const annotation = annotations.get(element, type);
    if (annotation) return annotation;
  }
  return undefined;
}

const declaredMembers = remembered((reflection: Reflection, owner: ClassSummary): readonly InjectedMember[] => {
  const mayHaveRoles = (types?: readonly string[]): boolean =>
    types?.some((type) => mayGiveRole(reflection, type)) ?? true;
  if (owner.name.startsWith('java.') || !mayHaveRoles(owner.memberAnnotations)) return [];
  const methods = mayHaveRoles(owner.methodAnnotations) ? owner.methods : [];
  const marked = [...owner.fields, ...methods].filter((member) => member.annotations.length > 0);
  return marked.flatMap((member) =>
    rolesOf(reflection, member).map(([role, annotation]) => ({ role, owner, member, annotation })),
  );
});

function mayGiveRole(reflection: Reflection, type: string): boolean {
  const element = { name: '', modifiers: 0, type: OBJECT, annotations: [{ type, values: {} }] };
  return reflection.memory.recall(mayGiveRole, type, () => rolesOf(reflection, element).length > 0);
}

function rolesOf(reflection: Reflection, member: Field | Method): [MemberRole, MergedAnnotation][] {
  const { annotations, standard } = reflection;
  const roles = annotations.on(member).flatMap((annotation): [MemberRole, MergedAnnotation][] => {
    const { type, distance } = annotation;
    if (distance > 0) return [];
    if (standard.resource.includes(type)) return [['resource', annotation]];
    if (standard.postConstruct.includes(type)) return [['init', annotation]];
    if (standard.preDestroy.includes(type)) return [['destroy', annotation]];
    if (/^(jakarta|javax)\.persistence\.Persistence(Context|Unit)$/.test(type)) return [['persistence', annotation]];
    return type === LOOKUP ? [['lookup', annotation]] : [];
  });
  const autowired = autowiringAnnotation(reflection, member);
  // The first post-processor that takes a member keeps the others from it.
  const isTaken = roles.some(([role]) => role === 'resource' || role === 'persistence');
  return autowired && !isTaken && !hasModifier(member, 'static') ? [...roles, ['autowired', autowired]] : roles;
}

function defaultMethods(reflection: Reflection, name: string): InjectedMember[] {
  const faces = reflection.hierarchy.ancestry(name).filter((each) => each.name === name || each.origin === 'workspace');
  return faces
    .flatMap((face) => declaredMembers(reflection, face))
    .filter((each) => !hasModifier(each.member, 'abstract') && !isOverridden(reflection, each, faces));
}

/** A lifecycle method is called whoever overrides it, so it stays unless the override is annotated too. */
function isOverridden(
  reflection: Reflection,
  { role, owner, member }: InjectedMember,
  chain: readonly ClassSummary[],
): boolean {
  if (!isMethod(member) || hasModifier(member, 'private') || hasModifier(member, 'static')) return false;
  const below = chain.includes(owner) ? chain.slice(0, chain.indexOf(owner)) : chain;
  return below.some((subclass) =>
    subclass.methods.some(
      (method) =>
        overrides(method, member) &&
        ((role !== 'init' && role !== 'destroy') || rolesOf(reflection, method).some(([other]) => other === role)),
    ),
  );
}
