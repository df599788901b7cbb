import picomatch from 'picomatch';
import { CLASS_LOADER } from '../../../jvm/classfile/evaluation/jdk-objects';
import {
  arrayOf,
  asText,
  Facade,
  Instance,
  NotKnown,
  type FacadeMethods,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import { AS_ANT } from '../../environment/wildcards';
import type { Scene } from './scene';

const IO = 'org.springframework.core.io';

export const PATTERN_RESOLVER = `${IO}.support.PathMatchingResourcePatternResolver`;
export const CLASS_PATH_RESOURCE = `${IO}.ClassPathResource`;

/** Tells only whether resources on the class path exist. */
export function resourceLoaderFacade(scene: Scene): Facade {
  return new Facade(PATTERN_RESOLVER, [() => resourceLoaderMethods(scene)]);
}

export function resourceLoaderMethods(scene: Scene): FacadeMethods {
  return {
    '<init>': () => undefined,
    getClassLoader: () => new Instance(CLASS_LOADER),
    getResource: (location) => resourceFacade(scene, asText(location)),
    getResources(location) {
      const pattern = asText(location);
      const paths = matching(scene, pattern);
      const isList = /[*?]/.test(pattern);
      return arrayOf(isList ? paths.map((path) => resourceFacade(scene, path)) : [resourceFacade(scene, pattern)]);
    },
  };
}

export function resourceFacade(scene: Scene, given?: string): Facade {
  let location = given;
  const exists = (): boolean => matching(scene, asText(location)).length > 0;
  return new Facade(CLASS_PATH_RESOURCE, {
    '<init>'(path?: JavaValue) {
      location = asText(path);
      return undefined;
    },
    exists,
    isReadable: exists,
  });
}

/** The paths of the resources at a Spring location, which may be an Ant pattern. */
export function matching(scene: Scene, location: string): string[] {
  const { classPath } = scene.reflection;
  const path = location.replace(/^(classpath\*?:)?\/*/, '');
  if (path.includes(':')) throw new NotKnown();
  const wildcard = path.search(/[*?]/);
  const folder = path.slice(0, Math.max(0, path.lastIndexOf('/', wildcard)));
  const candidates =
    wildcard < 0
      ? classPath.resources(path).map((resource) => resource.path)
      : scene.registration.classPath.containers.flatMap((container) => container.resourcesUnder(folder));
  const found = wildcard < 0 ? candidates : candidates.filter((each) => picomatch.isMatch(each, path, AS_ANT));
  scene.facts.add(`\`${location}\` ${found.length > 0 ? 'exists' : 'does not exist'}`);
  return found;
}
