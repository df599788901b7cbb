import { Annotations } from '../jvm/annotations/annotations';
import type { ClassPath } from '../jvm/class-path';
import { Hierarchy } from '../jvm/types/hierarchy';
import { standardNames, type StandardNames } from './spring-names';
import type { SpringVersion } from './versions';

/** One class path as one version of Spring sees it. The contexts on that path share it, and what it has worked out. */
export interface Reflection {
  readonly classPath: ClassPath;
  readonly version: SpringVersion;
  readonly standard: StandardNames;
  readonly annotations: Annotations;
  readonly hierarchy: Hierarchy;
}

export function createReflection(classPath: ClassPath, version: SpringVersion): Reflection {
  return {
    classPath,
    version,
    standard: standardNames(version),
    annotations: new Annotations(classPath, version.conventionOverridesAttributes),
    hierarchy: new Hierarchy(classPath),
  };
}

/** Wraps a pure question about a class, a member or the like so that each class path answers it once. */
export function remembered<Key, Answer>(
  compute: (reflection: Reflection, key: Key) => Answer,
): (reflection: Reflection, key: Key) => Answer {
  const memos = new WeakMap<ClassPath, Map<Key, { answer: Answer }>>();
  return (reflection, key) => {
    let memo = memos.get(reflection.classPath);
    if (!memo) memos.set(reflection.classPath, (memo = new Map()));
    let known = memo.get(key);
    if (!known) memo.set(key, (known = { answer: compute(reflection, key) }));
    return known.answer;
  };
}
