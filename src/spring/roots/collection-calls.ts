import { flatten, UNKNOWN, type Invocation, type StartUpValue } from './start-up-value';

const MAP = /^java\.util\.(Properties|(Linked|concurrent\.Concurrent)?HashMap|TreeMap)$/;
const LIST = /^java\.util\.(ArrayList|LinkedList|(Linked)?HashSet)$/;
const LIST_FACTORY = /^java\.util\.((List|Set)\.of|Arrays\.asList|Collections\.singleton(List)?)$/;
const MAP_FACTORY = /^java\.util\.(Map\.of|Collections\.singletonMap)$/;
const READS = /^(get|contains|size|isEmpty|toString|stream|forEach)/;

export function createCollection({ name, args }: Invocation): StartUpValue | undefined {
  const copied = args.filter((arg) => arg.kind !== 'literal');
  if (LIST.test(name)) return { kind: 'list', items: flatten(copied) };
  return MAP.test(name) ? { kind: 'map', entries: copied.flatMap(entriesOf) } : undefined;
}

export function staticCollection(owner: string, { name, args }: Invocation): StartUpValue | undefined {
  if (LIST_FACTORY.test(`${owner}.${name}`)) return { kind: 'list', items: flatten(args) };
  if (!MAP_FACTORY.test(`${owner}.${name}`)) return undefined;
  const keys = args.filter((_, index) => index % 2 === 0);
  return { kind: 'map', entries: keys.map((key, index) => [key, args[index * 2 + 1] ?? UNKNOWN]) };
}

/** A change that is not understood leaves an unknown item in the collection. */
export function callOnCollection(receiver: StartUpValue, call: Invocation): StartUpValue | undefined {
  const { name, args, conditional } = call;
  const [first = UNKNOWN, second = UNKNOWN] = args;
  if (receiver.kind !== 'list' && receiver.kind !== 'map') return undefined;
  if (name === 'toArray') return receiver;
  if (READS.test(name)) return UNKNOWN;
  if (receiver.kind === 'list') {
    receiver.items.push(name === 'add' && args.length === 1 && !conditional ? first : UNKNOWN);
  } else {
    const isPut = name === 'put' || name === 'setProperty';
    receiver.entries.push(isPut ? [first, conditional ? UNKNOWN : second] : [UNKNOWN, UNKNOWN]);
  }
  return UNKNOWN;
}

/** Code that is not followed may have added to it. */
export function spoil(value: StartUpValue): void {
  if (value.kind === 'list') value.items.push(UNKNOWN);
  else if (value.kind === 'map') value.entries.push([UNKNOWN, UNKNOWN]);
}

export function entriesOf(value: StartUpValue): (readonly [StartUpValue, StartUpValue])[] {
  return value.kind === 'map' ? value.entries : [[UNKNOWN, UNKNOWN]];
}
