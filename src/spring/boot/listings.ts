import type { Resource } from '../../jvm/class-summary';
import { InputError } from '../../model/host';
import { parseProperties } from '../environment/properties-parser';
import type { Reflection } from '../reflection';
import type { Registration } from '../registration/registration';

/** A class that a file under `META-INF` names. */
export interface Listed {
  readonly className: string;
  readonly resource: Resource;
}

/** A container gives the same text until it changes, and many contexts read it. */
const parsed = new Map<string, ReadonlyMap<string, string>>();
const MOST_FILES_KEPT = 1000;

/** The classes under one key of every `spring.factories`. Mirrors `SpringFactoriesLoader`. */
export function factories(registration: Registration, key: string): Listed[] {
  return registration.classPath.resources('META-INF/spring.factories').flatMap((resource) => {
    const names = propertiesOf(registration, resource).get(key)?.split(',') ?? [];
    return listed(registration, names, resource);
  });
}

/** The classes in every `.imports` file that is named after this annotation. Mirrors `ImportCandidates`. */
export function importCandidates(registration: Registration, annotation: string): Listed[] {
  return listedInLines(registration, `META-INF/spring/${annotation}.imports`);
}

/** The providers of a service, as `ServiceLoader` finds them. */
export function serviceProviders(registration: Registration, service: string): Listed[] {
  return listedInLines(registration, `META-INF/services/${service}`);
}

export function classNames(list: readonly Listed[]): string[] {
  return [...new Set(list.map(({ className }) => className))];
}

/** Every properties file with this path, as one. */
export function mergedProperties(registration: Registration, path: string): ReadonlyMap<string, string> {
  const resources = registration.classPath.resources(path);
  const files = resources.map((resource) => propertiesOf(registration, resource));
  const merge = (): { files: typeof files; all: Map<string, string> } => {
    const all = new Map<string, string>();
    for (const file of files) file.forEach((value, key) => all.set(key, value));
    return { files, all };
  };
  const isCurrent = (kept: { files: typeof files }): boolean =>
    kept.files.every((file, index) => file === files[index]);
  return registration.memory.recall(mergedProperties, resources, merge, isCurrent).all;
}

/** Spring also finds a nested class by its name in source, with a dot. */
export function binaryName({ classPath }: Reflection, name: string): string {
  if (!/\.[A-Z][^.]*\.[^.]*$/.test(name)) return name;
  const nested = name.replace(/\.(?=[^.]*$)/, '$');
  return classPath.isPresent(nested) ? nested : name;
}

function listedInLines(registration: Registration, path: string): Listed[] {
  return registration.classPath.resources(path).flatMap((resource) => {
    const lines = textOf(registration, resource).replace(/#.*/g, '');
    return listed(registration, lines.split(/[\r\n]+/), resource);
  });
}

function listed(reflection: Reflection, written: readonly string[], resource: Resource): Listed[] {
  const names = written.map((name) => name.trim()).filter(Boolean);
  return names.map((name) => ({ className: binaryName(reflection, name), resource }));
}

export function propertiesOf(registration: Registration, resource: Resource): ReadonlyMap<string, string> {
  const text = textOf(registration, resource);
  let properties = parsed.get(text);
  if (!properties) {
    const file = parseProperties(resource.path, text, 'java');
    properties = new Map('documents' in file ? file.documents.flat().map(({ key, value }) => [key, value]) : []);
    if (parsed.size >= MOST_FILES_KEPT) parsed.clear();
    parsed.set(text, properties);
  }
  return properties;
}

function textOf({ opaque }: Registration, resource: Resource): string {
  try {
    return resource.text();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    opaque.add({ description: `\`${error.file}\`, which cannot be read`, anything: true });
    return '';
  }
}
