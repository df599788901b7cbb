import {
  arrayOf,
  asClassName,
  asItems,
  asText,
  ClassValue,
  Facade,
  listOf,
  named,
  own,
  Thrown,
  UNKNOWN,
  type FacadeMethod,
  type FacadeMethods,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import type { PropertyLookup } from '../../environment/environment';
import type { Scene } from './scene';

const NO_SUCH_KEY = 'wirelens.no-such-key';

const TRUTHS: Readonly<Record<string, boolean>> = {
  true: true,
  on: true,
  yes: true,
  1: true,
  false: false,
  off: false,
  no: false,
  0: false,
};

export function environmentFacade(scene: Scene): Facade {
  const type =
    scene.web === 'servlet' ? 'web.context.support.StandardServletEnvironment' : 'core.env.StandardEnvironment';
  return new Facade(`org.springframework.${type}`, [() => environmentMethods(scene)]);
}

function environmentMethods(scene: Scene): FacadeMethods {
  const profiles = (): JavaValue =>
    scene.ask((environment) => environment.profilesUnknown)
      ? UNKNOWN
      : arrayOf(scene.ask((environment) => environment.profiles).filter((name) => name !== 'default'));
  const property = (key?: JavaValue, second?: JavaValue, third?: JavaValue): JavaValue => {
    const lookup = lookUp(scene, asText(key));
    if (lookup.kind === 'unknown') return UNKNOWN;
    if (lookup.kind === 'absent') return (second instanceof ClassValue ? third : second) ?? null;
    return second instanceof ClassValue ? convert(scene, lookup.value, asClassName(second)) : lookup.value;
  };
  return {
    getProperty: property,
    getRequiredProperty: (key, wanted) => property(key, wanted) ?? fail(),
    containsProperty(key) {
      const { kind } = lookUp(scene, asText(key));
      return kind === 'unknown' ? UNKNOWN : kind === 'found';
    },
    ...named('resolvePlaceholders resolveRequiredPlaceholders', (text?: JavaValue) => {
      const written = asText(text);
      const result = scene.ask((environment) => environment.resolvePlaceholders(written));
      return result.kind === 'resolved' ? result.text : UNKNOWN;
    }),
    getActiveProfiles: profiles,
    getPropertySources: () => propertySources(scene, property),
    ...named('acceptsProfiles matchesProfiles', (expressions?: JavaValue) => {
      const written = asItems(expressions).map(asText);
      const truth = scene.ask((environment) => environment.acceptsProfiles(written));
      return typeof truth === 'boolean' ? truth : UNKNOWN;
    }),
  };
}

/** All sources as one, which can be read and not added to. */
function propertySources(scene: Scene, getProperty: FacadeMethod): Facade {
  const { machine } = scene;
  const isOpen = scene.ask((environment) => environment.property(NO_SUCH_KEY)).kind === 'unknown';
  const getPropertyNames = (): JavaValue =>
    isOpen ? UNKNOWN : arrayOf(scene.ask((environment) => environment.keys()));
  const sources = listOf([
    new Facade('org.springframework.core.env.MapPropertySource', { getProperty, getPropertyNames }),
  ]);
  const readers = ['iterator', 'stream', 'forEach'].map((name): [string, FacadeMethod] => [
    name,
    (action) => (action === undefined ? machine.send(sources, name) : machine.send(sources, name, action)),
  ]);
  return new Facade('org.springframework.core.env.MutablePropertySources', Object.fromEntries(readers), true);
}

/** The value is left out of the fact, because it may be a secret. */
export function lookUp(scene: Scene, key: string): PropertyLookup {
  const lookup = scene.ask((environment) => environment.property(key));
  const shown = lookup.kind === 'found' && /^(true|false)$/i.test(lookup.value) ? `\`${lookup.value}\`` : 'set';
  scene.facts.add(
    lookup.kind === 'unknown' ? lookup.reason : `\`${key}\` is ${lookup.kind === 'found' ? shown : 'not set'}`,
  );
  return lookup;
}

/** As Boot's `ApplicationConversionService` would, for the types that decide things. */
export function convert({ machine, reflection }: Scene, text: string, className: string): JavaValue {
  const trimmed = text.trim();
  if (/^java\.lang\.(String|Object)$/.test(className)) return text;
  if (/^(boolean|java\.lang\.Boolean)$/.test(className))
    return trimmed === '' ? null : (own(TRUTHS, trimmed.toLowerCase()) ?? UNKNOWN);
  if (/^(int|long|java\.lang\.(Integer|Long))$/.test(className))
    return /^-?\d+$/.test(trimmed) ? Number(trimmed) : UNKNOWN;
  const items = (): string[] => (trimmed === '' ? [] : trimmed.split(/\s*,\s*/));
  if (className === 'java.lang.String[]') return arrayOf(items());
  if (className === 'java.util.List') return listOf(items());
  const type = reflection.classPath.find(className);
  const letters = (name: string): string => name.replace(/[^a-z0-9]/gi, '').toLowerCase();
  const constant = type?.kind === 'enum' ? type.fields.find(({ name }) => letters(name) === letters(text)) : undefined;
  return constant ? machine.staticField(className, constant.name) : UNKNOWN;
}

function fail(): never {
  throw new Thrown('java.lang.IllegalStateException');
}
