import { identifierOf, packageOf, type JavaType } from '../../class-summary';
import { isPrimitive } from '../signature';
import type { Machine } from './machine';
import type { ClassValue } from './values';
import {
  asA,
  asBoolean,
  asClassName,
  asNumber,
  asText,
  Facade,
  Inert,
  Instance,
  Lambda,
  named,
  NotKnown,
  Thrown,
  typeOf,
  UNKNOWN,
  type JavaValue,
} from './values';
import type { StandIns, StandInTable, World } from './world';

const ENUM_NAME = 'Enum.name';
const ENUM_ORDINAL = 'Enum.ordinal';

export const CLASS_LOADER = 'java.lang.ClassLoader';

export const OBJECT_METHODS: StandIns = {
  '<init>': () => undefined,
  equals: ({ self }, other) => (other === UNKNOWN ? UNKNOWN : self === other),
  getClass: ({ machine, self }) => machine.classValue(asText(typeOf(self))),
};

export const CLASS_METHODS: StandIns<ClassValue> = {
  ...named('getName getTypeName', ({ self }) => self.name),
  getCanonicalName: ({ self }) => self.name.replaceAll('$', '.'),
  getSimpleName: ({ self }) => identifierOf(self.name),
  getPackageName: ({ self }) => packageOf(self.name),
  getPackage: ({ self }) => new Facade('java.lang.Package', { getName: () => packageOf(self.name) }),
  getClassLoader: () => new Instance(CLASS_LOADER),
  desiredAssertionStatus: () => false,
  isArray: ({ self }) => self.name.endsWith('[]'),
  isInterface: ({ machine, self }) => machine.world.classPath.find(self.name)?.kind === 'interface',
  isInstance: ({ machine, self }, value) => machine.isInstance(value, self.name),
  isAssignableFrom: ({ machine, self }, other) => machine.isSubclass(asClassName(other), self.name),
  cast: (_, value) => value,
  asSubclass: ({ self }) => self,
};

const NUMBER: StandIns = {
  ...named('valueOf parseInt parseLong', (_, value) => parseInteger(value)),
  ...named('intValue longValue', ({ self }) => asNumber(self)),
};

/** A predicate made of others. */
function predicate(parts: (JavaValue | undefined)[], test: (value: JavaValue) => boolean): Lambda {
  const lambda = new Lambda('java.util.function.Predicate', 'test', (value = null) => test(value));
  parts.forEach((part, index) => lambda.fields.set(String(index), part ?? null));
  return lambda;
}

export const OBJECT_STAND_INS: StandInTable = {
  'java.lang.Enum': {
    '<init>': ({ self }, name, ordinal) =>
      void asA(Instance, self).fields.set(ENUM_NAME, asText(name)).set(ENUM_ORDINAL, asNumber(ordinal)),
    ...named('name toString', ({ self }) => enumName(self)),
    ordinal: ({ self }) => asNumber(asA(Instance, self).fields.get(ENUM_ORDINAL)),
    ...named('valueOf', ({ machine }, type, name) => enumConstant(machine, asClassName(type), asText(name))),
  },
  'java.lang.Boolean': {
    '<clinit>': ({ machine }) =>
      void machine.staticsWith('java.lang.Boolean', 'TRUE').fields.set('TRUE', true).set('FALSE', false),
    ...named('valueOf parseBoolean', (_, value) =>
      typeof value === 'string' ? value.toLowerCase() === 'true' : value !== null && asBoolean(value),
    ),
    booleanValue: ({ self }) => asBoolean(self),
    ...named('toString', ({ self }, value) => String(asBoolean(value ?? self))),
  },
  'java.lang.Integer': NUMBER,
  'java.lang.Long': NUMBER,
  'java.lang.Void': {
    '<clinit>': ({ machine }) =>
      void machine.staticsWith('java.lang.Void', 'TYPE').fields.set('TYPE', machine.classValue('void')),
  },
  'java.lang.Class': { forName: ({ machine }, name) => loadClass(machine, name) },
  [CLASS_LOADER]: { loadClass: ({ machine }, name) => loadClass(machine, name) },
  'java.lang.System': { identityHashCode: () => UNKNOWN },
  'java.lang.Thread': {
    currentThread: () => new Instance('java.lang.Thread'),
    getContextClassLoader: () => new Instance(CLASS_LOADER),
  },
  'java.util.Objects': {
    equals: ({ machine }, first, second) => areEqual(machine, first, second),
    requireNonNull: (_, value) => value,
    isNull: (_, value) => (value === UNKNOWN ? UNKNOWN : value === null),
    nonNull: (_, value) => (value === UNKNOWN ? UNKNOWN : value !== null),
  },
  'java.util.function.Function': {
    identity: () => new Lambda('java.util.function.Function', 'apply', (value = null) => value),
  },
  'java.util.function.Predicate': {
    ...named('not negate', ({ machine, self }, given = self) =>
      predicate([given], (value) => !passes(machine, given, value)),
    ),
    and: ({ machine, self }, other) =>
      predicate([self, other], (value) => passes(machine, self, value) && passes(machine, other, value)),
    or: ({ machine, self }, other) =>
      predicate([self, other], (value) => passes(machine, self, value) || passes(machine, other, value)),
  },
};

export function passes(machine: Machine, test: JavaValue | undefined, value: JavaValue): boolean {
  return machine.truth(machine.send(test, 'test', value));
}

export function areEqual(machine: Machine, first: JavaValue | undefined, second: JavaValue | undefined): boolean {
  if (first === UNKNOWN || second === UNKNOWN) return machine.choose();
  if (first === second) return true;
  return (
    first instanceof Instance && second instanceof Instance && machine.truth(machine.send(first, 'equals', second))
  );
}

/** What joining it to a string gives, where that is known. */
export function textOf(machine: Machine, value: JavaValue | undefined, type?: JavaType): string | undefined {
  if (value === UNKNOWN || value === undefined || value instanceof Inert) return undefined;
  if (typeof value === 'number' && type && isPrimitive(type, 'char')) return String.fromCharCode(value);
  if (!(value instanceof Instance)) return String(value);
  const printable = value.fields.has(ENUM_NAME) || value.type === 'java.lang.StringBuilder';
  const text = printable ? machine.send(value, 'toString') : undefined;
  return typeof text === 'string' ? text : undefined;
}

export function enumName(value: JavaValue | undefined): string {
  return asText(asA(Instance, value).fields.get(ENUM_NAME));
}

export function enumConstant(machine: Machine, className: string, name: string): JavaValue {
  const type = machine.world.classPath.find(className);
  if (type && !type.fields.some((field) => field.name === name)) throw new Thrown('java.lang.IllegalArgumentException');
  return machine.staticField(className, name);
}

/** A class whose supertype is absent cannot be loaded. One that a missing library may hold counts as absent. */
export function isLoadable({ classPath, hierarchy }: Pick<World, 'classPath' | 'hierarchy'>, name: string): boolean {
  if (classPath.isPresent(name) !== true) return false;
  const lacking = classPath.missing.length === 0 ? hierarchy.supertypes(name).unresolved : undefined;
  return lacking === undefined || classPath.isPresent(lacking) === true;
}

export function loadClass(machine: Machine, name: JavaValue | undefined): ClassValue {
  if (!isLoadable(machine.world, asText(name))) throw new Thrown('java.lang.ClassNotFoundException');
  return machine.classValue(asText(name));
}

function parseInteger(value: JavaValue | undefined): number {
  if (typeof value !== 'string') return asNumber(value);
  if (!/^[-+]?\d{1,15}$/.test(value)) throw new NotKnown();
  return Number(value);
}
