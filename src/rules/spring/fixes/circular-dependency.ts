import type { Fix } from '../../../model/problem';
import type { CircularDependency, CycleStep, PointFault } from '../../../spring/fault';
import { BEAN, DEPENDS_ON, LAZY } from '../../../spring/spring-names';
import { annotatePoint, elementOf } from './annotate-point';
import { asLastResort } from './edit/change';
import { declarationOf, simpleName, written, type FixContext } from './fix-context';
import { makeMethodStatic } from './make-static';
import { canBeProxied } from './proxies';
import { isUsedAtStartUp } from './start-up-use';

const MOST_EDGES = 3;

export function fixCircularDependency({ steps }: CircularDependency, context: FixContext): Fix[] {
  const edges = steps.flatMap(({ bean, point }) => (point ? [{ bean, point }] : []));
  const lazy: Fix[][] = [];
  for (const edge of edges.toSorted((a, b) => cost(a, context) - cost(b, context))) {
    if (lazy.length < MOST_EDGES && canWait(edge, context)) lazy.push(makeLazy(edge, context));
  }
  return [
    ...steps.flatMap((step) => makeStatic(step, context)),
    ...lazy.flatMap((fixes) => fixes.slice(0, 1)),
    ...lazy.flatMap((fixes) => fixes.slice(1)),
    ...asLastResort(edges.flatMap((edge) => removeDependsOn(edge, context))),
  ];
}

/** The best edge already says `@Lazy` to no effect; the next best needs no Lombok setting and no generated subclass. */
function cost({ point }: PointFault, { registration }: FixContext): number {
  const { site, type } = point;
  if (written(elementOf(point), LAZY)) return 0;
  const isInterface = type.kind === 'class' && registration.classPath.find(type.name)?.kind === 'interface';
  return 1 + (site.kind === 'parameter' && site.method.generatedBy === 'lombok' ? 2 : 0) + Number(!isInterface);
}

function canWait(edge: PointFault, context: FixContext): boolean {
  const { point } = edge;
  return (
    !!elementOf(point)?.location &&
    !point.wrapper &&
    canBeProxied(point.type, context) &&
    !isUsedAtStartUp(edge, context)
  );
}

function makeLazy({ point }: PointFault, context: FixContext): Fix[] {
  const { site } = point;
  const owner = site.kind === 'field' || site.kind === 'parameter' ? ` in ${simpleName(site.owner.name)}` : '';
  return annotatePoint(point, { type: LAZY }, context, ` on '${point.member}'${owner}`);
}

/** A static `@Bean` method does not wait for its configuration class. */
function makeStatic({ bean: { instantiation }, point }: CycleStep, context: FixContext): Fix[] {
  if (point || instantiation.kind !== 'method' || instantiation.overloads.length > 1) return [];
  return instantiation.overloads.flatMap(({ owner, method }) =>
    written(method, BEAN) ? makeMethodStatic(owner, method, context) : [],
  );
}

function removeDependsOn({ bean, point }: PointFault, context: FixContext): Fix[] {
  const annotation = point.dependsOn ? written(declarationOf(bean, context), DEPENDS_ON) : undefined;
  if (annotation?.valueLocations?.value?.length !== 1) return [];
  return context.fixer.fix(`Remove @DependsOn from '${bean.name}'`, (change) => change.removeAnnotation(annotation));
}
