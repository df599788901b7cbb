import type { Annotated } from '../../jvm/annotations/annotations';
import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { JavaType } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { Location } from '../../model/location';
import type { DeclaredMethod, Timing } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import { VALUE } from '../spring-names';
import { annotatedPoint, elementOf, type MemberSite } from './annotated-point';
import type { InjectionPoint } from './injection-point';
import type { Invocation, ValueUse } from './plan';

/** The container fills these itself. */
const DESCRIPTORS = /^org\.springframework\.beans\.factory\.(InjectionPoint|config\.DependencyDescriptor)$/;

export interface Calling {
  readonly within: JavaType;
  readonly timing: Timing;
  readonly required?: boolean;
}

/** Sorts fields or parameters into those that take a bean and those that take a `@Value`. */
export function invocationOf(registration: Registration, sites: readonly MemberSite[], calling: Calling): Invocation {
  const points: InjectionPoint[] = [];
  const values: ValueUse[] = [];
  const parameterNames = registration.root.module.keepsParameterNames;
  for (const site of sites) {
    const value = valueAt(registration, site);
    const point = (): InjectionPoint =>
      annotatedPoint(registration, { site, required: true, ...calling, parameterNames });
    if (value) {
      values.push(value);
      if (value.text.includes('#{')) points.push(...beansNamedIn(value, point().timing));
    } else if (!DESCRIPTORS.test(erasure(elementOf(site).type))) points.push(point());
  }
  // A list that has grown keeps room for sixteen more, and plans are kept.
  return { points: points.slice(), values: values.slice() };
}

export function parameterSites({ owner, method }: DeclaredMethod): MemberSite[] {
  return method.parameters.map((parameter) => ({ kind: 'parameter', owner, method, parameter }));
}

/** The beans that an expression such as `#{@clock.zone}` refers to. Behind a choice, they may not be asked for. */
function beansNamedIn({ text, location }: ValueUse, timing: Timing): InjectionPoint[] {
  const parts = text.replace(/\$\{[^}]*\}/g, '0').matchAll(/#\{((?:'[^']*'|"[^"]*"|[^}'"])*)/g);
  const expression = [...parts].map(([, part = '']) => part.replace(/'[^']*'|"[^"]*"/g, "''")).join(' ');
  const doubt = /[?|&{]|[!^$]\[|\b(and|or)\b/i.test(expression) ? 'the expression may not get that far' : undefined;
  return [...expression.matchAll(/@([\p{L}_$][\p{L}\d_$]*)/gu)].map(([, beanName]) => ({
    member: '@Value',
    site: { kind: 'call' },
    type: OBJECT,
    beanName,
    qualifiers: [],
    required: true,
    nullAllowed: true,
    onDemand: true,
    timing,
    doubt,
    location,
  }));
}

function valueAt({ annotations }: Registration, site: MemberSite): ValueUse | undefined {
  const elements: Annotated[] = site.kind === 'field' ? [site.field] : [site.parameter, site.method];
  const [annotation] = elements.flatMap((element) => annotations.get(element, VALUE) ?? []);
  return annotation && valueUse(annotation.string() ?? '', annotation.locations()[0], annotation);
}

export function valueUse(text: string, written: Location | undefined, annotation: MergedAnnotation): ValueUse {
  const isLiteral =
    written !== undefined && written.line === written.endLine && written.endColumn - written.column === text.length;
  return { text, location: written ?? annotation.location, isLiteral };
}
