import type { Annotated } from '../../jvm/annotations/annotations';
import { classType, hasModifier, shortName, type Field, type JavaType, type Parameter } from '../../jvm/class-summary';
import { erasure, isVoid, OBJECT, partsOf, substitute } from '../../jvm/types/java-type';
import type { Timing } from '../definition/bean-definition';
import type { Reflection } from '../reflection';
import { AUTOWIRED, LAZY } from '../spring-names';
import type { InjectionPoint, ParameterSite, Site } from './injection-point';
import { qualifiersOn } from './qualifiers';

const OBJECT_PROVIDER = 'org.springframework.beans.factory.ObjectProvider';
const OBJECT_FACTORY = 'org.springframework.beans.factory.ObjectFactory';
const OPTIONAL = 'java.util.Optional';
const WRAPPERS = [OPTIONAL, OBJECT_PROVIDER, OBJECT_FACTORY];

export type MemberSite = ParameterSite | Extract<Site, { kind: 'field' }>;

export interface PointRequest {
  readonly site: MemberSite;
  /** The type of the object that has the member, for its type arguments. */
  readonly within: JavaType;
  readonly timing: Timing;
  readonly required: boolean;
  /** Whether the workspace is compiled with `-parameters`; undefined when the build does not tell. */
  readonly parameterNames: boolean | undefined;
}

/** A field or parameter as the container reads it. Mirrors `DependencyDescriptor` and `resolveDependency`. */
export function annotatedPoint(reflection: Reflection, request: PointRequest): InjectionPoint {
  const { site, within, timing } = request;
  const element = elementOf(site);
  const type = withBounds(reflection, request, reflection.hierarchy.memberType(element.type, site.owner, within));
  const method = site.kind === 'parameter' && describesParameters(site) ? site.method : undefined;
  const own = qualifiersOn(reflection, element);
  const point: InjectionPoint = {
    member: element.name ?? shortName(erasure(type)),
    site,
    type,
    dependencyName: dependencyNameOf(reflection, request),
    qualifiers: method && own.length === 0 ? qualifiersOn(reflection, method) : own,
    required: request.required && !isOptional(reflection, element),
    timing,
    doubt: doubtOf(reflection, site),
    location: element.location,
  };
  return unwrap(reflection, point, [element, ...(method ? [method] : [])]);
}

export function elementOf(site: MemberSite): Field | Parameter {
  return site.kind === 'field' ? site.field : site.parameter;
}

/** A type variable that the bean's class leaves open stands for its bound. */
function withBounds({ classPath }: Reflection, { site, within }: PointRequest, type: JavaType): JavaType {
  if (!partsOf(type).some(({ kind }) => kind === 'variable')) return type;
  const scopes = [site.owner, classPath.find(erasure(within)), site.kind === 'parameter' ? site.method : undefined];
  const bounds = scopes
    .flatMap((scope) => scope?.typeParameters ?? [])
    .map(({ name, bounds: [bound] }) => [name, bound && classType(erasure(bound))] as const);
  if (type.kind === 'variable') return new Map(bounds).get(type.name) ?? OBJECT;
  return substitute(
    type,
    new Map(bounds.map(([name, upper]): [string, JavaType] => [name, { kind: 'wildcard', upper }])),
  );
}

/** The annotations of a constructor or setter speak of its parameters; those of a `@Bean` method do not. */
function describesParameters({ method }: ParameterSite): boolean {
  return method.name === '<init>' || isVoid(method.returnType);
}

function unwrap(reflection: Reflection, point: InjectionPoint, elements: readonly Annotated[]): InjectionPoint {
  const raw = erasure(point.type);
  const inner = (point.type.kind === 'class' && point.type.args[0]) || OBJECT;
  if (isWrapper(reflection, raw) && isWrapper(reflection, erasure(inner))) {
    const innermost = unwrap(reflection, { ...point, type: inner }, elements);
    return { ...innermost, required: false, ambiguityAllowed: true, timing: 'deferred', wrapper: undefined };
  }
  if (raw === OPTIONAL) return { ...point, type: inner, required: false, wrapper: 'optional' };
  if (raw === OBJECT_PROVIDER) {
    return { ...point, type: inner, required: false, ambiguityAllowed: true, timing: 'deferred', wrapper: 'provider' };
  }
  if (raw === OBJECT_FACTORY || reflection.standard.provider.includes(raw)) {
    return { ...point, type: inner, timing: 'deferred', wrapper: 'provider' };
  }
  const lazy = elements.some((element) => reflection.annotations.get(element, LAZY)?.boolean());
  return lazy ? { ...point, timing: 'deferred', wrapper: 'lazy', emptyAllowed: true } : point;
}

function isWrapper({ standard }: Reflection, className: string): boolean {
  return WRAPPERS.includes(className) || standard.provider.includes(className);
}

function isOptional({ annotations, version }: Reflection, element: Field | Parameter): boolean {
  if (annotations.get(element, AUTOWIRED)?.boolean('required') === false) return true;
  const onType = (version.typeUseNullable && element.typeAnnotations) || [];
  const written = [...element.annotations, ...onType.filter(({ type }) => type.startsWith('org.jspecify.'))];
  return written.some(
    ({ type, unresolved }) => /(^|[.$])Nullable$/.test(type) && (unresolved || annotations.types.get(type)?.retained),
  );
}

function dependencyNameOf({ version }: Reflection, { site, parameterNames }: PointRequest): string | undefined {
  if (site.kind === 'field') return site.field.name;
  const { owner, parameter, method } = site;
  // javac always keeps the names of a record's canonical constructor.
  const canonical =
    owner.kind === 'record' &&
    method.name === '<init>' &&
    method.parameters.length === owner.fields.filter((field) => !hasModifier(field, 'static')).length;
  const kept = owner.origin === 'workspace' ? parameterNames !== false || canonical : !parameter.debugName;
  return kept || version.debugParameterNames ? parameter.name : undefined;
}

function doubtOf({ annotations }: Reflection, site: MemberSite): string | undefined {
  const { owner } = site;
  if (owner.annotations.some(({ type }) => type === 'kotlin.Metadata')) return 'Kotlin may make it optional';
  if (owner.origin !== 'workspace') return undefined;
  const element = elementOf(site);
  const [unread] = annotations.unresolvedOn(element);
  if (unread) return `the annotation \`@${shortName(unread.type)}\` was not found`;
  return annotations.on(element).some((annotation) => annotation.hasUnknown())
    ? 'a constant in its annotation could not be followed'
    : undefined;
}
