import { areEqual, passes } from './jdk-objects';
import type { Machine } from './machine';
import {
  Abandoned,
  arrayOf,
  asA,
  asItems,
  asNumber,
  Dictionary,
  Facade,
  LIST,
  listOf,
  MAP,
  named,
  NotKnown,
  Sequence,
  SET,
  STREAM,
  Thrown,
  type JavaValue,
} from './values';
import type { StandIn, StandIns, StandInTable } from './world';

/** The methods of arrays, lists and sets. A set keeps the order of insertion, whatever its class. */
export const COLLECTION_METHODS: StandIns<Sequence> = {
  '<init>': ({ machine, self }, content = 0) =>
    void (typeof content === 'number' || addAll(machine, self, asItems(content))),
  clone: ({ self }) => new Sequence(self.type, [...self.items]),
  size: ({ self }) => self.items.length,
  isEmpty: ({ self }) => self.items.length === 0,
  get: ({ self }, index) => itemAt(self, asNumber(index)),
  contains: ({ machine, self }, item) => contains(machine, self.items, item),
  indexOf: ({ machine, self }, item) => self.items.findIndex((each) => areEqual(machine, each, item)),
  containsAll: ({ machine, self }, items) => asItems(items).every((item) => contains(machine, self.items, item)),
  add({ machine, self }, first = null, second) {
    if (second === undefined) return addAll(machine, self, [first]);
    return void changeable(self).splice(asNumber(first), 0, second);
  },
  addAll: ({ machine, self }, items) => addAll(machine, self, asItems(items)),
  remove({ machine, self, descriptor }, item) {
    const index = descriptor.startsWith('(I')
      ? asNumber(item)
      : self.items.findIndex((each) => areEqual(machine, each, item));
    const [removed] = index < 0 ? [] : changeable(self).splice(index, 1);
    return descriptor.endsWith('Z') ? removed !== undefined : removed;
  },
  removeAll: ({ machine, self }, items) => keep(self, (item) => !contains(machine, asItems(items), item)),
  retainAll: ({ machine, self }, items) => keep(self, (item) => contains(machine, asItems(items), item)),
  removeIf: ({ machine, self }, test) => keep(self, (item) => !passes(machine, test, item)),
  clear: ({ self }) => keep(self, () => false),
  toArray: ({ self }) => arrayOf(self.items),
  stream: ({ self }) => new Sequence(STREAM, [...self.items]),
  iterator: ({ self }) => iteratorOf(self),
  forEach: ({ machine, self }, action) => void [...self.items].forEach((item) => machine.send(action, 'accept', item)),
};

/** `of(a, b)` and `of(array)` alike. */
export function factoryOf(type: string): StandIn {
  return ({ descriptor }, ...args) =>
    new Sequence(type, descriptor.startsWith('([') ? [...asItems(args[0])] : args.map((arg) => arg ?? null));
}

function copyAs(type: string): StandIn {
  return ({ machine }, items) => {
    const copy = new Sequence(type);
    addAll(machine, copy, asItems(items));
    return copy;
  };
}

export const COLLECTION_STATICS: StandInTable = {
  'java.util.List': { of: factoryOf(LIST), copyOf: copyAs(LIST) },
  'java.util.Set': { of: factoryOf(SET), copyOf: copyAs(SET) },
  'java.util.EnumSet': { of: factoryOf(SET), noneOf: () => new Sequence(SET) },
  'java.util.Arrays': {
    asList: (_, array) => listOf(asItems(array)),
    stream: (_, array, from = 0, to = Infinity) =>
      new Sequence(STREAM, asItems(array).slice(asNumber(from), asNumber(to))),
  },
  'java.util.Collections': {
    ...named('emptyList singletonList', factoryOf(LIST)),
    ...named('emptySet singleton', factoryOf(SET)),
    ...named(
      'unmodifiableList unmodifiableSet unmodifiableMap unmodifiableCollection synchronizedMap',
      (_, wrapped) => wrapped,
    ),
    emptyMap: () => new Dictionary(MAP),
    singletonMap: (_, key = null, value = null) => new Dictionary(MAP, [[key, value]]),
    addAll: ({ machine }, target, items) => addAll(machine, asA(Sequence, target), asItems(items)),
  },
};

export function contains(machine: Machine, items: readonly JavaValue[], wanted: JavaValue | undefined): boolean {
  machine.path.step(items.length >> 4);
  return items.some((item) => areEqual(machine, item, wanted));
}

export function addAll(machine: Machine, target: Sequence, items: readonly JavaValue[]): boolean {
  const content = changeable(target);
  const before = content.length;
  const isSet = machine.isSubclass(target.type, 'java.util.Set');
  machine.path.step(items.length);
  for (const item of [...items]) if (!isSet || !contains(machine, content, item)) content.push(item);
  return content.length > before;
}

function keep(target: Sequence, test: (item: JavaValue) => boolean): boolean {
  const content = changeable(target);
  const kept = content.filter(test);
  const changed = kept.length < content.length;
  content.length = 0;
  for (const item of kept) content.push(item);
  return changed;
}

function changeable(sequence: Sequence): JavaValue[] {
  if (sequence.isView) throw new Abandoned('it changes a map through a view');
  return sequence.items;
}

function itemAt({ items }: Sequence, index: number): JavaValue {
  const item = items[index];
  if (item === undefined) throw new Thrown('java.lang.IndexOutOfBoundsException');
  return item;
}

function iteratorOf(sequence: Sequence): Facade {
  if (sequence.opaque) throw new NotKnown();
  let next = 0;
  const iterator = new Facade('java.util.Iterator', {
    hasNext: () => next < sequence.items.length,
    next: () => itemAt(sequence, next++),
    remove: () => void changeable(sequence).splice(--next, 1),
  });
  iterator.fields.set('sequence', sequence);
  return iterator;
}
