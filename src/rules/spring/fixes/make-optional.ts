import { isNonNull } from '../../../jvm/source/lombok/nullness';
import type { Fix } from '../../../model/problem';
import type { MissingBean } from '../../../spring/fault';
import { AUTOWIRED } from '../../../spring/spring-names';
import { annotatePoint, elementOf } from './annotate-point';
import { written, type FixContext } from './fix-context';
import { isUsedAtStartUp } from './start-up-use';

/** Lets a point go without a bean, where nothing would stumble over the null at once. */
export function makeOptional(fault: MissingBean, context: FixContext): Fix[] {
  const { point } = fault;
  const { site } = point;
  const { fixer, registration } = context;
  const element = elementOf(point);
  if (!element?.location || point.beanName !== undefined || point.wrapper || element.type.kind === 'primitive')
    return [];
  const annotations = [...element.annotations, ...(element.typeAnnotations ?? [])];
  if (annotations.some(({ type }) => isNonNull(type)) || isUsedAtStartUp(fault, context)) return [];

  const isSetter = site.kind === 'parameter' && site.method.name !== '<init>' && site.method.parameters.length === 1;
  const autowired =
    site.kind === 'field' ? written(site.field, AUTOWIRED) : isSetter ? written(site.method, AUTOWIRED) : undefined;
  const title = `Make '${point.member}' optional`;
  if (autowired) return fixer.fix(title, (change) => change.attributesOf(autowired)?.set(['required'], 'false'));

  // JSpecify's annotation belongs to the type, so it cannot stand before a qualified name or an array.
  const editor = fixer.inspect(element.location.file);
  const isPlainType =
    /^[^.[]*(?:<.*>)?$/s.test(editor.text.slice(...editor.typeRange(element.location))) &&
    element.type.kind !== 'array';
  const type =
    registration.version.typeUseNullable && isPlainType
      ? 'org.jspecify.annotations.Nullable'
      : 'org.springframework.lang.Nullable';
  return annotatePoint(point, { type }, context).map((fix) => ({ ...fix, title }));
}
