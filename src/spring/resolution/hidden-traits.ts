import { outerInstanceOf, shortName } from '../../jvm/class-summary';
import { erasure, OBJECT, partsOf } from '../../jvm/types/java-type';
import type { Candidate } from '../definition/bean-registry';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { InjectionPoint } from '../injection/injection-point';
import { subtypesOf } from '../reflection';
import type { Registration } from '../registration/registration';

/** These annotations also count on the class that a factory method returns, once it has run. */
export function hiddenMark(
  registration: Registration,
  marks: readonly string[],
  className: string,
): string | undefined {
  const { registry, annotations } = registration;
  if (marks.length === 0 || className === OBJECT.name) return undefined;
  const isVague = ({ definition }: Candidate): boolean =>
    definition.origin === 'workspace' &&
    definition.source === 'method' &&
    runtimeTypeOf(registration, definition).kind === 'unknown';
  const isCarried = (mark: string): boolean =>
    subtypesOf(registration, className).some(
      (type) => registry.ofType(type.name).length === 0 && annotations.has(type, mark),
    );
  const vague = registry.ofType(className).find(isVague);
  const mark = vague && marks.find(isCarried);
  return mark && `the class of \`${vague.name}\` is not known, and may have \`@${shortName(mark)}\``;
}

/** Where Spring matches type arguments in a way that the summaries do not tell. */
export function hiddenArguments(
  { registry, classPath, version }: Registration,
  { type }: InjectionPoint,
): string | undefined {
  if (type.kind !== 'class' || type.args.length === 0) return undefined;
  const isInGenericClass = (candidate: Candidate): boolean => {
    const own = classPath.find(erasure(candidate.type));
    const outerName = own && outerInstanceOf(own);
    const outer = outerName === undefined ? undefined : classPath.find(outerName);
    return outer !== undefined && outer.typeParameters.length > 0;
  };
  const candidates = registry.ofTypeWithAncestors(type.name);
  const inner = candidates.find(isInGenericClass);
  if (inner) return `\`${inner.name}\` may have the type arguments of the class around its own`;
  const hasArrays = candidates.length > 0 && type.args.flatMap(partsOf).some(({ kind }) => kind === 'array');
  return hasArrays && version.arrayArgumentsAreCovariant ? 'this version of Spring matches arrays loosely' : undefined;
}
