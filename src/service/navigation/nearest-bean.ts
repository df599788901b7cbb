import type { Analysis } from '../analysis';
import {
  beansWhere,
  mentionedAt,
  pointsAt,
  pointsWhere,
  preferApplications,
  targetsOf,
  type BeanInContext,
  type Cursor,
} from './lookup';
import { scopeAround } from './scope';

export interface BeanName {
  readonly context: string;
  readonly bean: string;
}

/** The bean that someone at the cursor means: the one injected there, or else the one whose code it is in. */
export function nearestBean(whole: Analysis, cursor: Cursor): BeanName | undefined {
  const analysis = scopeAround(whole, cursor.file);
  const [point] = pointsAt(analysis, cursor);
  if (point) {
    const [target, ...others] = targetsOf(analysis, point);
    return target && others.length === 0 ? nameOf(target) : { context: point.context.name, bean: point.injection.bean };
  }
  const found = mentionedAt(analysis, cursor)[0] ?? declaredAround(analysis, cursor);
  if (found) return nameOf(found);
  // A superclass or a test declares no bean, yet its points belong to one.
  const [inherited] = pointsWhere(analysis, ({ location }) => location?.file === cursor.file);
  return inherited && { context: inherited.context.name, bean: inherited.injection.bean };
}

function declaredAround(analysis: Analysis, cursor: Cursor): BeanInContext | undefined {
  const lineOf = ({ bean }: BeanInContext): number => bean.location?.line ?? 0;
  const inFile = preferApplications(beansWhere(analysis, ({ location }) => location?.file === cursor.file));
  const lastFirst = inFile.sort((a, b) => lineOf(b) - lineOf(a));
  // One line of grace, for a cursor on the annotation above a declaration.
  return lastFirst.find((found) => lineOf(found) <= cursor.line + 1) ?? lastFirst.at(-1);
}

function nameOf({ context, bean }: BeanInContext): BeanName {
  return { context: context.name, bean: bean.name };
}
