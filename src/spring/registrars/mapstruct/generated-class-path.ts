import type { ClassPath } from '../../../jvm/class-path';
import { packageOf, type ClassOutline, type ClassSummary } from '../../../jvm/class-summary';
import { Hierarchy } from '../../../jvm/types/hierarchy';
import type { Module } from '../../../project/project';
import { generateMapper, MAPPER } from './generated-mapper';

const PROCESSOR = 'org.mapstruct.ap.MappingProcessor';

/**
 * The class path as it will be once MapStruct has run. Its classes are then components like any other, for scans,
 * imports and tests alike. Those that a build has already generated are left as they are.
 */
export function withGeneratedMappers(classPath: ClassPath, modules: readonly Module[]): ClassPath {
  const hierarchy = new Hierarchy(classPath);
  const generated = classPath
    .mentioning('mapstruct')
    .filter((type) => type.annotations.some((annotation) => annotation.type === MAPPER))
    .flatMap((mapper) => {
      const module = modules.find(({ main, test }) => main.id === mapper.container || test.id === mapper.container);
      return mayRunProcessor(classPath, module)
        ? generateMapper(hierarchy, mapper, module?.processorOptions ?? {})
        : [];
    })
    .filter(({ name }) => !classPath.find(name));
  return generated.length === 0 ? classPath : overlay(classPath, generated);
}

function mayRunProcessor(classPath: ClassPath, module: Module | undefined): boolean {
  const isNamed = module?.buildLibraries.some((name) => name.includes('mapstruct')) ?? true;
  return isNamed || classPath.isPresent(PROCESSOR) !== false || classPath.find(PROCESSOR) !== undefined;
}

function overlay(base: ClassPath, generated: readonly ClassSummary[]): ClassPath {
  const byName = new Map(generated.map((type) => [type.name, type]));
  return {
    containers: base.containers,
    get missing() {
      return base.missing;
    },
    get unread() {
      return base.unread;
    },
    find: (name) => byName.get(name) ?? base.find(name),
    isPresent: (name) => byName.has(name) || base.isPresent(name),
    outlinesUnder: (packageName) =>
      inScanOrder(
        base.outlinesUnder(packageName),
        generated.filter(({ name }) => packageName === '' || `${packageOf(name)}.`.startsWith(`${packageName}.`)),
      ),
    subtypesOf(name) {
      const written = base.subtypesOf(name);
      const parents = new Set([name, ...written.map((type) => type.name)]);
      const extendsOne = ({ superclass, interfaces }: ClassSummary): boolean =>
        [superclass, ...interfaces].some((parent) => parent && parents.has(parent.name));
      return [...written, ...generated.filter(extendsOne)];
    },
    body: (owner, method) => (byName.has(owner.name) ? undefined : base.body(owner, method)),
    staticInitializer: (owner) => (byName.has(owner.name) ? undefined : base.staticInitializer(owner)),
    resources: (path) => base.resources(path),
    mentioning: (identifier) => base.mentioning(identifier),
    damagedFiles: () => base.damagedFiles(),
  };
}

/** Each generated class follows the last class of its package whose name sorts before its own. */
function inScanOrder(written: readonly ClassOutline[], generated: readonly ClassSummary[]): ClassOutline[] {
  const outlines = [...written];
  for (const { name, kind, annotations } of generated) {
    const before = outlines.findLastIndex((other) => other.name < name && packageOf(other.name) === packageOf(name));
    const outline = { name, kind, annotations: annotations.map(({ type }) => type) };
    outlines.splice(before < 0 ? outlines.length : before + 1, 0, outline);
  }
  return outlines;
}
