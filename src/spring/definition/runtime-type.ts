import type { Body, Value } from '../../jvm/body';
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
    const body = classPath.body(owner, method);
    return body?.returns.length ? body.returns.flatMap((value) => typesOf(body, value)) : [UNKNOWN];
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
  const is = (body: Body, value: Value): boolean => {
    if (value.kind === 'choice') return value.options.some((option) => is(body, option));
    if (what === 'null') return value.kind === 'literal' && value.value === null;
    const step = value.kind === 'result' ? body.steps[value.step] : undefined;
    return step?.kind === 'new' && step.anonymous === true;
  };
  return (instantiation.kind === 'method' ? instantiation.overloads : []).some(({ owner, method }) => {
    const body = classPath.body(owner, method);
    return body?.returns.some((value) => is(body, value));
  });
}

function typesOf(body: Body, value: Value): RuntimeType[] {
  if (value.kind === 'choice') return value.options.flatMap((option) => typesOf(body, option));
  if (value.kind === 'literal' && value.value === null) return [{ kind: 'null' }];
  const step = value.kind === 'result' ? body.steps[value.step] : undefined;
  return [step?.kind === 'new' && !step.anonymous ? { kind: 'known', type: step.type } : UNKNOWN];
}

function keyOf(runtime: RuntimeType): string {
  return runtime.kind === 'known' ? erasure(runtime.type) : runtime.kind;
}
