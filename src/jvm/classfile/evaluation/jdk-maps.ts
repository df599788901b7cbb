import { areEqual } from './jdk-objects';
import type { Machine } from './machine';
import {
  asA,
  Dictionary,
  Facade,
  LIST,
  MAP,
  named,
  Sequence,
  SET,
  UNKNOWN,
  ClassValue,
  type JavaValue,
} from './values';
import type { StandIns, StandInTable } from './world';

/** A map keeps the order of insertion, whatever its class. */
export const MAP_METHODS: StandIns<Dictionary> = {
  '<init>'({ machine, self }, content = 0) {
    if (typeof content !== 'number' && !(content instanceof ClassValue)) putAll(machine, self, content);
    return undefined;
  },
  size: ({ self }) => self.entries.length,
  isEmpty: ({ self }) => self.entries.length === 0,
  containsKey: ({ machine, self }, key) => entryFor(machine, self, key) !== undefined,
  ...named(
    'get getOrDefault getProperty',
    ({ machine, self }, key, otherwise) => entryFor(machine, self, key)?.[1] ?? otherwise,
  ),
  ...named('put setProperty', ({ machine, self }, key = null, value = null) => put(machine, self, key, value)),
  putAll: ({ machine, self }, other) => void putAll(machine, self, other),
  putIfAbsent: ({ machine, self }, key = null, value = null) =>
    entryFor(machine, self, key)?.[1] ?? put(machine, self, key, value),
  computeIfAbsent({ machine, self }, key = null, compute) {
    const value = entryFor(machine, self, key)?.[1] ?? machine.send(compute, 'apply', key);
    if (value !== null) put(machine, self, key, value);
    return value;
  },
  keySet: ({ self }) =>
    view(
      SET,
      self.entries.map(([key]) => key),
    ),
  values: ({ self }) =>
    view(
      LIST,
      self.entries.map(([, value]) => value),
    ),
  entrySet: ({ self }) => view(SET, self.entries.map(entryOf)),
  forEach: ({ machine, self }, action) =>
    void [...self.entries].forEach((entry) => machine.send(action, 'accept', ...entry)),
};

export const MAP_STATICS: StandInTable = {
  'java.util.Map': {
    of: (_, ...args) =>
      new Dictionary(
        MAP,
        args.flatMap((key = null, index) => (index % 2 ? [] : [[key, args[index + 1] ?? null]])),
      ),
    copyOf: (_, map) =>
      new Dictionary(
        MAP,
        asA(Dictionary, map).entries.map(([key, value]) => [key, value]),
      ),
  },
};

export function put(machine: Machine, map: Dictionary, key: JavaValue, value: JavaValue): JavaValue {
  if (key === UNKNOWN) {
    machine.escape([map, value]);
    return UNKNOWN;
  }
  const entry = entryFor(machine, map, key);
  const previous = entry?.[1] ?? null;
  if (entry) entry[1] = value;
  else map.entries.push([key, value]);
  return previous;
}

function putAll(machine: Machine, map: Dictionary, other: JavaValue | undefined): void {
  for (const [key, value] of [...asA(Dictionary, other).entries]) put(machine, map, key, value);
}

function entryFor(
  machine: Machine,
  { entries }: Dictionary,
  key: JavaValue | undefined,
): [JavaValue, JavaValue] | undefined {
  machine.path.step(1 + (entries.length >> 4));
  return entries.find(([each]) => areEqual(machine, each, key));
}

function view(type: string, items: JavaValue[]): Sequence {
  return Object.assign(new Sequence(type, items), { isView: true });
}

function entryOf(entry: [JavaValue, JavaValue]): Facade {
  return new Facade('java.util.Map$Entry', {
    getKey: () => entry[0],
    getValue: () => entry[1],
    setValue: (value = null) => entry.splice(1, 1, value)[0],
  });
}
