import type { BuildReading } from './build-reading';
import { outermost } from './generated-sources';
import { ownMain, type ClasspathEntry, type ModuleDescription, type SourceSetName } from './module-description';
import { childPath, isWithin, nameOf, parentOf, resolvePath } from './paths';

const WEB_ROOTS = ['src/main/webapp', 'WebContent', 'WebRoot', 'web', 'webapp'];
const ROOT_IN_MODULE = /\/(src\/(main|test)\/java|src\/(java|test)|src|tests?)$/;
const TEST_ROOT = /\/(test\/java|tests?)$/;

/** A module for each folder of sources that has no build file. */
export function looseModules(reading: BuildReading, workspace: string, roots: readonly string[]): ModuleDescription[] {
  const byModule = new Map<string, string[]>();
  for (const root of outermost(roots)) {
    const above = root.replace(ROOT_IN_MODULE, '') || '/';
    const dir = isWithin(above, workspace) ? above : root;
    byModule.set(dir, [...(byModule.get(dir) ?? []), root]);
  }
  return [...byModule].map(([dir, found]) =>
    conventionalModule(reading, dir, `the libraries of ${nameOf(dir)}, which has no build file`, found),
  );
}

/** A module whose build is absent or unreadable. Its libraries are never all known; `missing` says why. */
export function conventionalModule(
  reading: BuildReading,
  dir: string,
  missing: string,
  foundRoots: readonly string[] = [],
): ModuleDescription {
  const webRoot = findWebRoot(reading, dir);
  const libraryFolders = [
    childPath(dir, 'lib'),
    childPath(dir, 'libs'),
    ...(webRoot ? [`${webRoot}/WEB-INF/lib`] : []),
  ];
  const jars = libraryFolders.flatMap((folder) => jarsIn(reading, folder));
  const sourceSet = (set: SourceSetName): ModuleDescription['main'] => {
    const conventional = conventionalRoots(reading, dir, set);
    const others = foundRoots.filter(
      (root) => !conventional.includes(root) && (root !== dir && TEST_ROOT.test(root)) === (set === 'test'),
    );
    const beside = others.map((root) => childPath(root === dir ? dir : parentOf(root), 'resources'));
    const resources = [childPath(dir, `src/${set}/resources`), ...beside.filter((each) => reading.isFolder(each))];
    return {
      sourceRoots: outermost([...conventional, ...others]),
      // Where sources lie in a plain folder, IDEs copy the other files beside them to the classpath.
      resources: [...resources, ...others].map((folder) => ({ dir: folder, excludes: ['**/*.java'] })),
      classpath: set === 'test' ? [ownMain(dir), ...jars] : jars,
      missing: [missing],
    };
  };
  return {
    name: nameOf(dir),
    dir,
    main: sourceSet('main'),
    test: sourceSet('test'),
    webRoot,
    processorOptions: {},
    testProperties: {},
    buildLibraries: [],
    pendingGenerators: [],
    buildProperties: {},
  };
}

export function conventionalRoots(reading: BuildReading, dir: string, set: string): string[] {
  return [childPath(dir, `src/${set}/java`), ...otherLanguageRoots(reading, dir, set)];
}

export function otherLanguageRoots(reading: BuildReading, dir: string, set: string): string[] {
  return ['kotlin', 'groovy']
    .map((language) => childPath(dir, `src/${set}/${language}`))
    .filter((root) => reading.isFolder(root));
}

/** A configured folder that is not there is one that the build fills, from the usual place. */
export function findWebRoot(reading: BuildReading, dir: string, configured?: string): string | undefined {
  return [...(configured === undefined ? [] : [configured]), ...WEB_ROOTS]
    .map((root) => resolvePath(dir, root))
    .find((root) => reading.isFolder(`${root}/WEB-INF`));
}

export function jarsIn(reading: BuildReading, dir: string): ClasspathEntry[] {
  return reading.machine.files
    .list(dir)
    .filter(({ name, isDirectory }) => !isDirectory && name.endsWith('.jar'))
    .map(({ name }) => ({ kind: 'binary', path: childPath(dir, name), atRuntime: true }));
}
