import type { Body, Call } from '../../jvm/body';
import { hasModifier } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { Timing } from '../definition/bean-definition';
import type { Reflection } from '../reflection';
import type { InjectionPoint } from './injection-point';
import { methodsFitting } from './reached-calls';

/** What each of a provider's methods asks of the container. JSR-330's `get` requires no more than its point does. */
const PROVIDER_CALLS: readonly (readonly [RegExp, Partial<InjectionPoint>])[] = [
  [/^get$/, {}],
  [/^getObject$/, { required: true, ambiguityAllowed: false }],
  [/^(getIfAvailable|ifAvailable)$/, { required: false, ambiguityAllowed: false }],
  [/^(getIfUnique|ifUnique)$/, { required: false, ambiguityAllowed: true }],
  [/^(stream|orderedStream|forEach|iterator)$/, { required: false, takesAll: true }],
];

/** Their arguments go to the bean's constructor, or filter the beans. */
const NARROWED_BY_ARGUMENTS = /^(getObject|stream|orderedStream)$/;
const PASSES_ALL_ON = /^(map\w*|flatMap\w*|filter|peek|distinct|sequential|unordered|sorted)$/;
const DRAINS = /^(toList|toArray|collect|forEach|forEachOrdered|reduce|min|max|sum)$/;
const ANSWERED_BY_PROXY = /^(getClass|equals|hashCode|notify|notifyAll|wait)$/;

/** What becomes of the point of a provider, a lazy proxy or a lookup method when code makes this call. */
export function useOf(
  reflection: Reflection,
  point: InjectionPoint,
  call: Call,
  body: Body,
  timing: Timing,
): Partial<InjectionPoint> {
  if (point.lookupMethod) return { timing };
  if (point.wrapper === 'lazy') return reachesTarget(reflection, point, call) ? { timing } : {};
  const use = PROVIDER_CALLS.find(([pattern]) => pattern.test(call.name))?.[1];
  if (!use || (call.args.length > 0 && NARROWED_BY_ARGUMENTS.test(call.name))) return {};
  return call.name === 'stream' && !isDrained(body, call) ? {} : { ...use, timing };
}

function reachesTarget(reflection: Reflection, { type }: InjectionPoint, call: Call): boolean {
  const cannotBeIntercepted = methodsFitting(reflection, erasure(type), call).some(({ method }) =>
    (['final', 'static', 'private'] as const).some((modifier) => hasModifier(method, modifier)),
  );
  return !cannotBeIntercepted && !ANSWERED_BY_PROXY.test(call.name);
}

/** A plain stream makes each bean only as it gets to it. */
function isDrained({ steps }: Body, stream: Call): boolean {
  let last = steps.indexOf(stream);
  for (const [index, step] of steps.entries()) {
    if (step.kind !== 'call' || step.receiver?.kind !== 'result' || step.receiver.step !== last) continue;
    if (!PASSES_ALL_ON.test(step.name)) return DRAINS.test(step.name) && !step.conditional && !step.deferred;
    last = index;
  }
  return false;
}
