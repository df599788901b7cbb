import type { WorkspaceFolder } from '../../model/analyser';
import type { BuildReading } from '../build-reading';
import { conventionalModule } from '../conventional-module';
import type { ModuleDescription } from '../module-description';
import { childPath, foldersUpFrom, isWithin, nameOf, parentOf, resolvePath } from '../paths';
import { mavenRepository } from '../repository/local-repository';
import { mavenRootOf, readInvocation } from './invocation';
import { describeMavenModule } from './maven-module';
import { parsePom, type Pom } from './pom';
import { PomResolver } from './pom-resolver';

/** The modules of all Maven projects in a workspace. A POM that only gathers or configures others is none. */
export function mavenModules(
  reading: BuildReading,
  folder: WorkspaceFolder,
  pomFiles: readonly string[],
): ModuleDescription[] {
  const written = readWithModules(reading, folder, pomFiles);
  const workspace = [...written.values()].filter((pom) => pom !== undefined);
  const resolvers = new Map<string | undefined, PomResolver>();

  function resolverFor(dir: string): PomResolver {
    const root = mavenRootOf(reading, dir);
    let resolver = resolvers.get(root);
    if (!resolver) {
      const invocation = readInvocation(reading, root);
      resolver = new PomResolver(reading, invocation, mavenRepository(reading, invocation.localRepository), workspace);
      resolvers.set(root, resolver);
    }
    return resolver;
  }

  const aggregators = new Set<ModuleDescription>();
  const modules = [...written].flatMap(([file, pom]) => {
    const dir = parentOf(file);
    if (!pom) {
      const missing = `the libraries of ${nameOf(dir)}, whose POM cannot be read`;
      return [{ ...conventionalModule(reading, dir, missing), buildFile: file }];
    }
    if (pom.packaging === 'pom' && !reading.isFolder(childPath(dir, 'src/main/java'))) return [];
    const resolver = resolverFor(dir);
    const module = describeMavenModule(reading, resolver.module(pom), resolver);
    if (pom.packaging === 'pom') aggregators.add(module);
    return [module];
  });
  // Maven compiles nothing for an aggregator, so sources in its folder that a module points at are that module's alone.
  const compiled = new Set(modules.flatMap((module) => (aggregators.has(module) ? [] : module.main.sourceRoots)));
  return modules.filter(
    (module) => !aggregators.has(module) || !module.main.sourceRoots.some((root) => compiled.has(root)),
  );
}

/** A `<module>` may name a POM that the scan did not meet: one by another name, or outside the workspace folder. */
function readWithModules(
  reading: BuildReading,
  folder: WorkspaceFolder,
  pomFiles: readonly string[],
): Map<string, Pom | undefined> {
  const isExcluded = (file: string): boolean =>
    [file, ...foldersUpFrom(parentOf(file))].some(
      (path) => path !== folder.root && isWithin(path, folder.root) && folder.isExcluded(path),
    );
  const files = new Set(pomFiles);
  const poms = new Map<string, Pom | undefined>();
  for (const file of files) {
    const pom = reading.readBuildFile(file, (text) => parsePom(file, text));
    poms.set(file, pom);
    for (const module of pom?.modules ?? []) {
      const path = resolvePath(parentOf(file), module);
      const moduleFile = reading.isFolder(path) ? childPath(path, 'pom.xml') : path;
      if (reading.isFile(moduleFile) && !isExcluded(moduleFile)) files.add(moduleFile);
    }
  }
  return poms;
}
