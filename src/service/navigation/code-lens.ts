import type { Injection } from '../../model/context';
import { compareLocations, type Location } from '../../model/location';
import { locationKey, type Analysis } from '../analysis';
import {
  beansWhere,
  distinctLocations,
  pointsInjecting,
  pointsWhere,
  preferApplications,
  targetsOf,
  type BeanInContext,
  type PointInContext,
} from './lookup';
import { scopeAround } from './scope';

export interface Lens {
  readonly location: Location;
  readonly title: string;
  readonly targets: readonly Location[];
}

const MAX_NAMES = 3;

/** Says only what the line itself does not: nothing on an unused bean, nor on a point whose type names its bean. */
export function codeLenses(whole: Analysis, file: string): Lens[] {
  const analysis = scopeAround(whole, file);
  const beans = beansWhere(analysis, ({ location }) => location?.file === file);
  const points = pointsWhere(analysis, ({ location }) => location?.file === file);
  return [
    ...byLocation(beans, ({ bean }) => bean.location).flatMap(([at, same]) => beanLens(analysis, at, same) ?? []),
    ...byLocation(points, ({ injection }) => injection.location).flatMap(
      ([at, same]) => pointLens(analysis, at, preferApplications(same)) ?? [],
    ),
  ].sort((a, b) => compareLocations(a.location, b.location));
}

function beanLens(analysis: Analysis, location: Location, beans: readonly BeanInContext[]): Lens | undefined {
  const targets = distinctLocations(pointsInjecting(analysis, beans).map(({ injection }) => injection.location));
  if (targets.length === 0) return undefined;
  return { location, title: `injected in ${targets.length} ${targets.length === 1 ? 'place' : 'places'}`, targets };
}

function pointLens(analysis: Analysis, location: Location, points: readonly PointInContext[]): Lens | undefined {
  const beans = points
    .filter(({ injection }) => injection.status === 'resolved')
    .flatMap((point) => targetsOf(analysis, point).filter((target) => !isObvious(point.injection, target)));
  const targets = distinctLocations(beans.map(({ bean }) => bean.location));
  if (targets.length === 0) return undefined;
  const names = [...new Set(beans.map(({ bean }) => bean.name))];
  const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '';
  return { location, title: `→ ${names.slice(0, MAX_NAMES).join(', ')}${more}`, targets };
}

function isObvious(injection: Injection, { bean }: BeanInContext): boolean {
  return injection.type === bean.type && bean.kind !== 'factory' && (injection.candidates?.length ?? 1) === 1;
}

function byLocation<T>(items: readonly T[], locate: (item: T) => Location | undefined): [Location, T[]][] {
  const groups = new Map<string, [Location, T[]]>();
  for (const item of items) {
    const location = locate(item);
    if (!location) continue;
    const group = groups.get(locationKey(location)) ?? [{ ...location }, []];
    group[1].push(item);
    groups.set(locationKey(location), group);
  }
  return [...groups.values()];
}
