import type { Location } from '../../model/location';
import { locationKey, type Analysis } from '../analysis';
import {
  beansAt,
  beansWhere,
  distinctLocations,
  isAt,
  mentionedAt,
  pointsAt,
  pointsInjecting,
  targetsOf,
  type BeanInContext,
  type Cursor,
} from './lookup';
import { scopeAround } from './scope';

/**
 * From a bean, or a string that names it, to its injection points; from a property's line to its placeholders.
 * The references of a field or parameter are left to the language's own tools.
 */
export function references(whole: Analysis, cursor: Cursor, includeDeclaration: boolean): Location[] {
  const analysis = scopeAround(whole, cursor.file);
  const beans = [...beansAt(analysis, cursor), ...namedAt(analysis, cursor)];
  const points = pointsInjecting(analysis, beans).map(({ injection }) => injection.location);
  const declarations = includeDeclaration && points.length > 0 ? beans.map(({ bean }) => bean.location) : [];
  const placeholders = analysis.properties.filter(({ source }) => isAt(source, cursor));
  return distinctLocations([...declarations, ...points, ...placeholders.map(({ location }) => location)]);
}

/** The beans that a string under the cursor stands for, in every context that holds their declarations. */
function namedAt(analysis: Analysis, cursor: Cursor): BeanInContext[] {
  const qualified = pointsAt(analysis, cursor)
    .filter(({ injection }) => injection.names?.some(({ location }) => isAt(location, cursor)))
    .flatMap((point) => targetsOf(analysis, point));
  const named = [...qualified, ...mentionedAt(analysis, cursor)];
  if (named.length === 0) return [];
  const places = new Set(named.flatMap(({ bean }) => (bean.location ? locationKey(bean.location) : [])));
  return [
    ...named,
    ...beansWhere(analysis, ({ location }) => location !== undefined && places.has(locationKey(location))),
  ];
}
