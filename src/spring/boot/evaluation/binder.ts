import { classType, hasModifier, type JavaType } from '../../../jvm/class-summary';
import {
  ARRAY,
  asClassName,
  asText,
  ClassValue,
  Dictionary,
  Facade,
  LIST,
  MAP,
  named,
  NotKnown,
  OPTIONAL,
  Sequence,
  SET,
  UNKNOWN,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import type { StandInTable } from '../../../jvm/classfile/evaluation/world';
import { erasure } from '../../../jvm/types/java-type';
import { convert, lookUp } from './environment';
import type { Scene } from './scene';

const BIND = 'org.springframework.boot.context.properties.bind';
const MOST_NESTED_OBJECTS = 5;

class Bindable extends Facade {
  constructor(readonly target: JavaType) {
    super(`${BIND}.Bindable`, {});
  }
}

/** Boot's `Binder`, for plain values, lists, the keys of maps, and objects with setters. */
export function binderStandIns(scene: Scene): StandInTable {
  const bindable = (container: string, ...args: (JavaValue | undefined)[]): Bindable =>
    new Bindable(classType(container, ...args.map((arg) => classType(asClassName(arg)))));
  const bind = (name?: JavaValue, target?: JavaValue): JavaValue => bindValue(scene, asText(name), targetOf(target), 0);
  const binder = (): Facade =>
    new Facade(`${BIND}.Binder`, {
      bind(name, target) {
        const value = bind(name, target);
        // A `BindResult` behaves as an `Optional` does, under nearly the same names.
        return new Sequence(
          OPTIONAL,
          value === null || (value === UNKNOWN && !isSet(scene, asText(name))) ? [] : [value],
        );
      },
      bindOrCreate: (name, target) =>
        bind(name, target) ?? scene.machine.construct(erasure(targetOf(target)), '()V', []),
    });
  return {
    [`${BIND}.Binder`]: { get: binder },
    [`${BIND}.Bindable`]: {
      of: (_, type) => new Bindable(targetOf(type)),
      listOf: (_, item) => bindable('java.util.List', item),
      setOf: (_, item) => bindable('java.util.Set', item),
      mapOf: (_, key, value) => bindable('java.util.Map', key, value),
    },
    [OPTIONAL]: {
      isBound: ({ machine, self }) => machine.send(self, 'isPresent'),
      ifBound: ({ machine, self }, action = null) => machine.send(self, 'ifPresent', action),
    },
    'org.springframework.boot.context.properties.source.ConfigurationPropertyName': named('of', (_, name) =>
      asText(name),
    ),
  };
}

function targetOf(target: JavaValue | undefined): JavaType {
  if (target instanceof Bindable) return target.target;
  if (!(target instanceof ClassValue)) throw new NotKnown();
  return target.name.endsWith('[]')
    ? { kind: 'array', element: classType(target.name.slice(0, -2)) }
    : classType(target.name);
}

function isSet(scene: Scene, name: string): boolean {
  const truth = scene.ask((environment) => environment.hasPropertiesUnder(name));
  return truth === 'unknown' ? scene.machine.choose(`property ${name}`) : truth;
}

/** Null when nothing is bound. */
function bindValue(scene: Scene, name: string, type: JavaType, depth: number): JavaValue {
  const { hierarchy } = scene.reflection;
  if (!isSet(scene, name)) {
    if (depth === 0) scene.facts.add(`\`${name}\` is not set`);
    return null;
  }
  if (type.kind === 'array' || hierarchy.isA(type, 'java.util.Collection')) {
    const item = type.kind === 'array' ? type.element : type.kind === 'class' ? type.args[0] : undefined;
    const items = scene.ask((environment) => environment.list(name));
    if (items === 'unknown' || items.length === 0 || !item) return UNKNOWN;
    const kind = type.kind === 'array' ? ARRAY : hierarchy.isA(type, 'java.util.Set') ? SET : LIST;
    return new Sequence(
      kind,
      items.map((text) => convert(scene, text, erasure(item))),
    );
  }
  if (hierarchy.isA(type, 'java.util.Map')) return bindMap(scene, name, type, depth);
  const lookup = lookUp(scene, name);
  if (lookup.kind === 'absent') return bindObject(scene, name, erasure(type), depth);
  return lookup.kind === 'found' ? convert(scene, lookup.value, erasure(type)) : UNKNOWN;
}

/** A map of plain values has the whole rest of a name as its key; a map of objects, the next part. */
function bindMap(scene: Scene, name: string, type: JavaType, depth: number): JavaValue {
  const value = type.kind === 'class' ? type.args[1] : undefined;
  const rests = scene
    .ask((environment) => environment.keys())
    .flatMap((key) => (key.startsWith(`${name}.`) ? [key.slice(name.length + 1)] : []));
  if (!value || rests.length === 0) return UNKNOWN;
  scene.facts.add(`\`${name}\` has entries`);
  const isPlain = erasure(value).startsWith('java.lang.');
  const keys = new Set(rests.map((rest) => (isPlain ? rest : rest.replace(/[.[].*/, ''))));
  return new Dictionary(
    MAP,
    [...keys].map((key) => [key, bindValue(scene, `${name}.${key}`, value, depth + 1) ?? UNKNOWN]),
  );
}

function bindObject(scene: Scene, name: string, className: string, depth: number): JavaValue {
  const { classPath, hierarchy } = scene.reflection;
  const type = classPath.find(className);
  if (type?.origin === 'builtin' && className.startsWith('java.lang.')) return null;
  if (type?.origin !== 'library' || depth > MOST_NESTED_OBJECTS) return UNKNOWN;
  if (!scene.machine.descriptorsOf(className, '<init>').includes('()V')) return UNKNOWN;
  const instance = scene.machine.construct(className, '()V', []);
  for (const field of hierarchy.superclasses(type).flatMap(({ fields }) => fields)) {
    if (hasModifier(field, 'static')) continue;
    const key = `${name}.${field.name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const value = bindValue(scene, key, field.type, depth + 1);
    if (value !== null) instance.fields.set(field.name, value);
  }
  return instance;
}
