import { hasModifier, type JavaType } from '../../../jvm/class-summary';
import type { FixContext } from './fix-context';

/** Whether Spring can put a proxy of this type in the place of a bean. */
export function canBeProxied(type: JavaType, { registration, fixer }: FixContext): boolean {
  const summary = type.kind === 'class' ? registration.classPath.find(type.name) : undefined;
  if (!summary || hasModifier(summary, 'final')) return false;
  if (summary.location) {
    const editor = fixer.inspect(summary.location.file);
    const { from, to } = editor.declaration(summary.location);
    for (let at = from; at < to; at++) if (editor.tokens.is(at, 'sealed')) return false;
  }
  return summary.constructors.length === 0 || summary.constructors.some((each) => !hasModifier(each, 'private'));
}
