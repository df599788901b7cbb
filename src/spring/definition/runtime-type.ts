import type { Body, Creation, Value } from '../../jvm/body';
import type { JavaType } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { Reflection } from '../reflection';
import type { BeanDefinition, FactoryMethod } from './bean-definition';

export type RuntimeType = { readonly kind: 'known'; readonly type: JavaType } | { readonly kind: 'null' | 'unknown' };

const UNKNOWN: RuntimeType = { kind: 'unknown' };

/** The class of the object that a definition makes. A library's factory method is read only when `inLibraries`. */
export function runtimeTypeOf(reflection: Reflection, definition: BeanDefinition, inLibraries = false): RuntimeType {
  const { instantiation } = definition;
  if (instantiation.kind === 'constructor') return { kind: 'known', type: definition.type };
  if (instantiation.kind === 'supplied' || (definition.origin === 'library' && !inLibraries)) return UNKNOWN;
  const [declared, overload] = instantiation.overloads;
  const compute = (): RuntimeType => returnedType(reflection, instantiation, definition.type);
  return !overload && declared?.method.returnType === definition.type
    ? reflection.memory.recall(returnedType, declared.method, compute)
    : compute();
}

export function returnedType(
  { classPath }: Reflection,
  factory: Pick<FactoryMethod, 'overloads'>,
  declared: JavaType,
): RuntimeType {
  const returned = factory.overloads.flatMap(({ owner, method }) => {
    const results = resultsOf(classPath.body(owner, method));
    return results.length > 0 ? results.map(typeOf) : [UNKNOWN];
  });
  const [first = UNKNOWN] = returned;
  if (!returned.every((other) => keyOf(other) === keyOf(first))) return UNKNOWN;
  // The declared type has the type arguments that `new Box<>()` leaves out.
  return first.kind === 'known' && keyOf(first) === erasure(declared) ? { kind: 'known', type: declared } : first;
}

/** What a factory method whose result is not of one known class may also give. */
export function mayReturn(
  { classPath }: Reflection,
  { instantiation }: BeanDefinition,
  what: 'null' | 'anonymous',
): boolean {
  return (instantiation.kind === 'method' ? instantiation.overloads : []).some(({ owner, method }) =>
    resultsOf(classPath.body(owner, method)).some((result) =>
      what === 'null' ? result === null : result?.anonymous === true,
    ),
  );
}

/** For each value that a body may return: the `new` that makes it, `null`, or undefined for anything else. */
function resultsOf(body: Body | undefined): (Creation | null | undefined)[] {
  const follow = (value: Value): (Creation | null | undefined)[] => {
    if (value.kind === 'choice') return value.options.flatMap(follow);
    if (value.kind === 'literal' && value.value === null) return [null];
    const step = value.kind === 'result' ? body?.steps[value.step] : undefined;
    return [step?.kind === 'new' ? step : undefined];
  };
  return body?.returns.flatMap(follow) ?? [];
}

function typeOf(result: Creation | null | undefined): RuntimeType {
  if (result === null) return { kind: 'null' };
  return result && !result.anonymous ? { kind: 'known', type: result.type } : UNKNOWN;
}

function keyOf(runtime: RuntimeType): string {
  return runtime.kind === 'known' ? erasure(runtime.type) : runtime.kind;
}
