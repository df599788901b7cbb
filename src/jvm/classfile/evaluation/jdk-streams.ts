import { addAll, factoryOf } from './jdk-collections';
import { passes } from './jdk-objects';
import { join } from './jdk-strings';
import type { Machine } from './machine';
import {
  arrayOf,
  asA,
  asItems,
  asText,
  Lambda,
  LIST,
  listOf,
  named,
  optionalOf,
  Sequence,
  SET,
  STREAM,
  Thrown,
  type JavaValue,
} from './values';
import type { StandIns, StandInTable } from './world';

/** The methods of streams, which are worked out at once, and of `Optional`, which is a stream of one item at most. */
export const STREAM_METHODS: StandIns<Sequence> = {
  filter: ({ machine, self }, test) =>
    new Sequence(
      self.type,
      self.items.filter((item) => passes(machine, test, item)),
    ),
  map({ machine, self }, mapper) {
    const mapped = self.items.map((item) => machine.send(mapper, 'apply', item));
    return self.type === STREAM ? new Sequence(STREAM, mapped) : optionalOf(mapped[0]);
  },
  flatMap: ({ machine, self }, mapper) =>
    collect(
      machine,
      self.type,
      self.items.flatMap((item) => asItems(machine.send(mapper, 'apply', item))),
    ),
  distinct: ({ machine, self }) => new Sequence(STREAM, collect(machine, SET, self.items).items),
  anyMatch: ({ machine, self }, test) => self.items.some((item) => passes(machine, test, item)),
  allMatch: ({ machine, self }, test) => self.items.every((item) => passes(machine, test, item)),
  noneMatch: ({ machine, self }, test) => !self.items.some((item) => passes(machine, test, item)),
  ...named('findFirst findAny', ({ self }) => optionalOf(self.items[0])),
  ...named(
    'forEach forEachOrdered ifPresent',
    ({ machine, self }, action) => void self.items.forEach((item) => machine.send(action, 'accept', item)),
  ),
  toList: ({ self }) => listOf(self.items),
  toArray: ({ self }) => arrayOf(self.items),
  collect: ({ self }, collector) => asA(Lambda, collector).call(self),

  stream: ({ self }) => new Sequence(STREAM, self.items),
  isPresent: ({ self }) => self.items.length > 0,
  isEmpty: ({ self }) => self.items.length === 0,
  orElse: ({ self }, otherwise) => self.items[0] ?? otherwise,
  orElseGet: ({ machine, self }, supplier) => self.items[0] ?? machine.send(supplier, 'get'),
  ...named('get orElseThrow', ({ self }) => {
    if (self.items.length === 0) throw new Thrown('java.util.NoSuchElementException');
    return self.items[0];
  }),
};

export const STREAM_STATICS: StandInTable = {
  [STREAM]: {
    ...named('of empty', factoryOf(STREAM)),
    concat: ({ machine }, first, second) => collect(machine, STREAM, asItems(first).concat(asItems(second))),
  },
  'java.util.Optional': named('of ofNullable empty', (_, value) => optionalOf(value)),
  'java.util.stream.Collectors': {
    ...named('toList toUnmodifiableList', ({ machine }) => collector((items) => collect(machine, LIST, items))),
    ...named('toSet toUnmodifiableSet', ({ machine }) => collector((items) => collect(machine, SET, items))),
    toCollection: ({ machine }, supplier) =>
      collector((items) => collect(machine, asA(Sequence, machine.send(supplier, 'get')).type, items)),
    joining: ({ machine }, separator = '', prefix = '', suffix = '') =>
      collector((items) => join(machine, [prefix, join(machine, items, asText(separator)), suffix], '')),
  },
};

function collector(finish: (items: JavaValue[]) => JavaValue): Lambda {
  return new Lambda('java.util.stream.Collector', 'finish', (stream) => finish(asItems(stream)));
}

function collect(machine: Machine, type: string, items: readonly JavaValue[]): Sequence {
  const target = new Sequence(type);
  addAll(machine, target, items);
  return target;
}
