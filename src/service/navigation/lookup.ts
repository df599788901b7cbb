import { lineage } from '../../export/wiring';
import type { PropertyUse } from '../../model/analyser';
import type { Bean, Context, Injection, WrittenName } from '../../model/context';
import { compareLocations, contains, type Location, type Position } from '../../model/location';
import { locationKey, type Analysis } from '../analysis';

export interface Cursor extends Position {
  readonly file: string;
}

export interface BeanInContext {
  readonly context: Context;
  readonly bean: Bean;
}

export interface PointInContext {
  readonly context: Context;
  readonly injection: Injection;
}

export function isAt(location: Location | undefined, cursor: Cursor): boolean {
  return location !== undefined && contains(location, cursor.file, cursor);
}

/** The workspace's own beans in every context. */
export function beansWhere({ contexts }: Analysis, test: (bean: Bean) => boolean): BeanInContext[] {
  return contexts.flatMap((context) =>
    context.beans.filter((bean) => bean.origin === 'workspace' && test(bean)).map((bean) => ({ context, bean })),
  );
}

export function pointsWhere({ contexts }: Analysis, test: (injection: Injection) => boolean): PointInContext[] {
  return contexts.flatMap((context) => context.injections.filter(test).map((injection) => ({ context, injection })));
}

/** The beans declared or named under the cursor. */
export function beansAt(analysis: Analysis, cursor: Cursor): BeanInContext[] {
  return beansWhere(
    analysis,
    ({ location, names = [] }) => isAt(location, cursor) || names.some((name) => isAt(name.location, cursor)),
  );
}

/** The injection points under the cursor, or whose qualifier or `ref` is. */
export function pointsAt(analysis: Analysis, cursor: Cursor): PointInContext[] {
  return preferApplications(
    pointsWhere(
      analysis,
      ({ location, names = [] }) => isAt(location, cursor) || names.some((name) => isAt(name.location, cursor)),
    ),
  );
}

/** The beans named under the cursor by a string that is no injection, such as a condition's. */
export function mentionedAt({ contexts }: Analysis, cursor: Cursor): BeanInContext[] {
  return preferApplications(
    contexts.flatMap((context) =>
      (context.mentions ?? [])
        .filter(({ location }) => isAt(location, cursor))
        .flatMap(({ name }) => findBean(contexts, context, name) ?? []),
    ),
  );
}

export function propertiesAt({ properties }: Analysis, cursor: Cursor): PropertyUse[] {
  return properties.filter(({ location }) => isAt(location, cursor));
}

/** By name or alias, in the context or else its ancestors. An inactive bean only when there is no other. */
export function findBean(contexts: readonly Context[], start: Context, name: string): BeanInContext | undefined {
  const named = lineage(start, contexts).flatMap((context) =>
    context.beans.filter((bean) => isCalled(bean, name)).map((bean) => ({ context, bean })),
  );
  return named.find(({ bean }) => bean.state !== 'inactive') ?? named[0];
}

export function isCalled(bean: Bean, name: string): boolean {
  return bean.name === name || bean.aliases?.includes(name) === true;
}

export function writtenNames({ beans, injections, mentions = [] }: Context): WrittenName[] {
  return [...beans.flatMap(({ names = [] }) => names), ...injections.flatMap(({ names = [] }) => names), ...mentions];
}

export function targetsOf({ contexts }: Analysis, { context, injection }: PointInContext): BeanInContext[] {
  return injection.targets.flatMap((name) => findBean(contexts, context, name) ?? []);
}

/** The points that get one of these beans. A candidate of an ambiguous point is not injected there. */
export function pointsInjecting(analysis: Analysis, beans: readonly BeanInContext[]): PointInContext[] {
  const names = new Set(beans.map(({ bean }) => bean.name));
  const wanted = new Set(beans.map(({ bean }) => bean));
  return pointsWhere(
    analysis,
    ({ status, location, targets }) =>
      location !== undefined && status === 'resolved' && targets.some((name) => names.has(name)),
  ).filter(({ context, injection }) =>
    injection.targets.some((name) => {
      const found = names.has(name) ? findBean(analysis.contexts, context, name) : undefined;
      return found !== undefined && wanted.has(found.bean);
    }),
  );
}

/** Tests repeat the application's classes, with mocks: they speak only for code that no application holds. */
export function preferApplications<T extends { readonly context: Context }>(found: readonly T[]): T[] {
  const ofApplications = found.filter(({ context }) => context.kind === 'application');
  return ofApplications.length > 0 ? ofApplications : [...found];
}

/** Copies, since the analyser moves its own locations as the text changes. */
export function distinctLocations(locations: readonly (Location | undefined)[]): Location[] {
  const distinct = new Map(locations.flatMap((location) => (location ? [[locationKey(location), location]] : [])));
  return [...distinct.values()].map((location) => ({ ...location })).sort(compareLocations);
}
