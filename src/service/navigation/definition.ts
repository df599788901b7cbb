import type { Location } from '../../model/location';
import type { Analysis } from '../analysis';
import { distinctLocations, mentionedAt, pointsAt, propertiesAt, targetsOf, type Cursor } from './lookup';
import { scopeAround } from './scope';

/**
 * From an injection point, qualifier or `ref` to the beans that are really injected there (or the candidates, where it
 * is ambiguous), and from a placeholder's key to the line that supplies it.
 */
export function definition(whole: Analysis, cursor: Cursor): Location[] {
  const analysis = scopeAround(whole, cursor.file);
  const properties = propertiesAt(analysis, cursor);
  if (properties.length > 0) return distinctLocations(properties.map(({ source }) => source));
  const injected = pointsAt(analysis, cursor).flatMap((point) => targetsOf(analysis, point));
  return distinctLocations([...injected, ...mentionedAt(analysis, cursor)].map(({ bean }) => bean.location));
}
