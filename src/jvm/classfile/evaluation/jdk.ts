import { COLLECTION_METHODS, COLLECTION_STATICS } from './jdk-collections';
import { MAP_METHODS, MAP_STATICS } from './jdk-maps';
import { CLASS_METHODS, OBJECT_METHODS, OBJECT_STAND_INS } from './jdk-objects';
import { STREAM_METHODS, STREAM_STATICS } from './jdk-streams';
import { STRING_METHODS, STRING_STAND_INS } from './jdk-strings';
import type { Machine } from './machine';
import { ClassValue, Dictionary, Instance, OPTIONAL, own, Sequence, STREAM, type JavaValue } from './values';
import type { StandIn, StandIns, StandInTable } from './world';

/** The part of the JDK that conditions, selectors and registrars use, by class. */
export const JDK_STAND_INS: StandInTable = {
  ...OBJECT_STAND_INS,
  ...STRING_STAND_INS,
  ...COLLECTION_STATICS,
  ...MAP_STATICS,
  ...STREAM_STATICS,
};

/** An instance method that goes by the kind of value, such as any list's `add`. `className` is where the search began. */
export function builtInMethod(machine: Machine, self: JavaValue, name: string, className: string): StandIn | undefined {
  return (
    methodOfKind(self, name) ??
    (inheritsFromObject(machine, self, className, name) ? own(OBJECT_METHODS, name) : undefined)
  );
}

function methodOfKind(self: JavaValue, name: string): StandIn | undefined {
  if (typeof self === 'string') return bind(STRING_METHODS, name, self);
  if (self instanceof ClassValue) return bind(CLASS_METHODS, name, self);
  if (self instanceof Dictionary) return bind(MAP_METHODS, name, self);
  if (!(self instanceof Sequence)) return undefined;
  return bind(self.type === STREAM || self.type === OPTIONAL ? STREAM_METHODS : COLLECTION_METHODS, name, self);
}

function bind<Self>(methods: StandIns<Self>, name: string, self: Self): StandIn | undefined {
  const method = own(methods, name);
  return method && (({ machine, descriptor }, ...args) => method({ machine, self, descriptor }, ...args));
}

/** Any other class of the JDK may have a constructor, or an `equals`, of its own. */
function inheritsFromObject({ world }: Machine, self: JavaValue, className: string, name: string): boolean {
  if (name === 'getClass' || !(self instanceof Instance) || self instanceof ClassValue) return true;
  const isPlain = (each: string): boolean =>
    !each.startsWith('java.') || /^java\.lang\.(Object|Enum|Record)$/.test(each);
  const type = world.classPath.find(className);
  return type ? world.hierarchy.superclasses(type).every((each) => isPlain(each.name)) : isPlain(className);
}
