import { Annotations } from '../jvm/annotations/annotations';
import { ClassMemory } from '../jvm/class-memory';
import type { ClassPath } from '../jvm/class-path';
import { identifierOf, type ClassSummary } from '../jvm/class-summary';
import type { Hierarchy } from '../jvm/types/hierarchy';
import { withFormerAnnotations } from './former-annotations';
import { standardNames, type StandardNames } from './spring-names';
import type { SpringVersion } from './versions';

/** One class path as one version of Spring sees it. The contexts on that path share it, and what it has worked out. */
export interface Reflection {
  readonly classPath: ClassPath;
  readonly version: SpringVersion;
  readonly standard: StandardNames;
  readonly annotations: Annotations;
  readonly hierarchy: Hierarchy;
  readonly memory: ClassMemory;
}

/** Takes over all that still holds of `previous`, which is the same source set's before an edit. */
export function createReflection(classPath: ClassPath, version: SpringVersion, previous?: Reflection): Reflection {
  const sameVersion = previous?.version.framework === version.framework && previous.version.boot === version.boot;
  if (sameVersion && previous.memory.renew(classPath)) return { ...previous, classPath: previous.memory.classPath };
  const memory = new ClassMemory(classPath);
  return {
    classPath: memory.classPath,
    version,
    standard: standardNames(version),
    annotations: new Annotations(withFormerAnnotations(memory, version), version.conventionOverridesAttributes),
    hierarchy: memory.hierarchy,
    memory,
  };
}

/** Wraps a pure question about a class, a member or the like, so that it is answered once until an edit affects it. */
export function remembered<Key, Answer>(
  compute: (reflection: Reflection, key: Key) => Answer,
): (reflection: Reflection, key: Key) => Answer {
  return (reflection, key) => reflection.memory.recall(compute, key, () => compute(reflection, key));
}

/** `Annotations.withInherited`, as the same list each time. */
export const inheritedAnnotations = remembered(({ annotations }: Reflection, type: ClassSummary) =>
  annotations.withInherited(type),
);

export const subtypesOf = remembered(({ classPath }: Reflection, name: string) => classPath.subtypesOf(name));

/** The workspace's classes whose files hold this class's simple name, so its own too. */
export function classesNaming(
  { classPath }: Pick<Reflection, 'classPath'>,
  className: string,
): readonly ClassSummary[] {
  return classPath.mentioning(identifierOf(className));
}

/** It reads no class of a jar to tell. */
export function isInWorkspace(reflection: Reflection, className: string): boolean {
  return classesNaming(reflection, className).some(({ name }) => name === className);
}

/** A class of Spring's own projects. A workspace may use their packages too, as their samples do. */
export function isSpringsOwn({ name, origin }: ClassSummary): boolean {
  return origin !== 'workspace' && name.startsWith('org.springframework.');
}
