import type { Body, Value } from '../../jvm/body';

const TEST_PROPERTY_VALUES = 'org.springframework.boot.test.util.TestPropertyValues';
const SETS_PROPERTIES = /^(applyTo\w*|getPropertySources|setProperty|add\w+ToEnvironment)$/;

/** The keys that this code may set through Boot's `TestPropertyValues`. Undefined if it may set others too. */
export function keysSetBy(bodies: readonly Body[]): string[] | undefined {
  const keys = bodies.flatMap((body) =>
    body.steps.flatMap((step) => {
      if (step.kind !== 'call' || !SETS_PROPERTIES.test(step.name)) return [];
      return step.name === 'applyTo' && !body.incomplete ? keysIn(body, step.receiver) : [undefined];
    }),
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** Follows a chain of `of`, `empty` and `and` back to its start. Undefined stands for a key that is not known. */
function keysIn(body: Body, values: Value | undefined): (string | undefined)[] {
  const keys: (string | undefined)[] = [];
  const reached = new Set([values]);
  for (const value of reached) {
    const step = value?.kind === 'result' ? body.steps[value.step] : undefined;
    const call = step?.kind === 'call' ? step : undefined;
    if (value?.kind === 'choice') value.options.forEach((option) => reached.add(option));
    else if (call?.name === 'and') reached.add(call.receiver);
    else if (call?.owner !== TEST_PROPERTY_VALUES || !/^(of|empty)$/.test(call.name)) return [undefined];
    keys.push(...(call?.args.flatMap(keysOfPairs) ?? []));
  }
  return keys;
}

function keysOfPairs(pairs: Value): (string | undefined)[] {
  if (pairs.kind === 'array') return pairs.items.flatMap(keysOfPairs);
  const text = pairs.kind === 'literal' ? `${pairs.value}=` : pairs.kind === 'unknown' ? pairs.startsWith : undefined;
  return [/^([^=:]+)[=:]/.exec(text ?? '')?.[1]?.trim()];
}
