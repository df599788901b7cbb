import type { WorkspaceFolder } from '../model/analyser';
import type { Cache, Host, Notify } from '../model/host';
import { BuildReading, type LibraryPoms } from './build-reading';
import { looseModules } from './conventional-module';
import { gradleModules } from './gradle/gradle-modules';
import { mavenModules } from './maven/maven-build';
import type { ModuleDescription, ProjectDescription, SourceSetName } from './module-description';
import { childPath, isWithin } from './paths';
import type { Dependencies, Dependency, Module, Project, SourceSet } from './project';
import { cachedProject } from './project-cache';
import { resourceRoots } from './resource-root';
import { holdsProject, scanWorkspace, type WorkspaceScan } from './workspace-scan';

const BUILD_FILE =
  /\/(pom\.xml|\.mvn\/maven\.config|[^/]+\.gradle(\.kts)?|gradle\.properties|gradle\.lockfile|[^/]+\.versions\.toml)$/;

/** By cache, which is what hosts on one machine share. */
const libraryPoms = new WeakMap<Cache, LibraryPoms>();

/** Reads the Maven and Gradle builds in a workspace folder, and finds sources that have none. Runs nothing. */
export function loadProject(host: Host, folder: WorkspaceFolder, notify: Notify): Project {
  const scan = scanWorkspace(host.files, folder);
  if (!holdsProject(scan)) return { modules: [], buildFiles: [] };
  const description = cachedProject(host, folder.root, scan, (machine) =>
    describe(new BuildReading(machine, libraryPomsOf(host)), folder, scan),
  );
  for (const notice of description.notices) notify(notice);
  return { modules: link(description.modules), buildFiles: description.buildFiles };
}

/** Whether creating, changing or deleting this file may change the project. */
export function isBuildFile(path: string): boolean {
  return BUILD_FILE.test(path);
}

function libraryPomsOf({ cache }: Host): LibraryPoms {
  const poms: LibraryPoms = libraryPoms.get(cache) ?? new Map();
  libraryPoms.set(cache, poms);
  return poms;
}

function describe(reading: BuildReading, folder: WorkspaceFolder, scan: WorkspaceScan): ProjectDescription {
  const built = builtModules(reading, folder, scan);
  const claimed = built.flatMap(({ main, test }) => [...main.sourceRoots, ...test.sourceRoots]);
  const unclaimed = scan.looseRoots.filter((loose) => !claimed.some((taken) => isWithin(loose, taken)));
  const byFolder = new Map<string, ModuleDescription>();
  for (const module of [...built, ...looseModules(reading, folder.root, unclaimed)]) {
    if (!byFolder.has(module.dir)) byFolder.set(module.dir, module);
  }
  const modules = [...byFolder.values()].sort((a, b) => (a.dir < b.dir ? -1 : 1));
  return { modules, buildFiles: [...reading.buildFiles], notices: reading.notices };
}

/** Where a folder has both builds, Maven's is taken, unless only Gradle has downloaded the libraries. */
function builtModules(reading: BuildReading, folder: WorkspaceFolder, scan: WorkspaceScan): ModuleDescription[] {
  const isComplete = ({ main }: ModuleDescription): boolean => main.missing.length === 0;
  const maven = mavenModules(reading, folder, scan.poms);
  const isAllMaven = scan.gradleDirs.every((dir) => scan.poms.includes(childPath(dir, 'pom.xml')));
  const gradle = isAllMaven && maven.every(isComplete) ? [] : gradleModules(reading, folder, scan.gradleDirs);
  return [...maven.filter(isComplete), ...gradle.filter(isComplete), ...maven, ...gradle];
}

function link(descriptions: readonly ModuleDescription[]): Module[] {
  const modules = new Map<string, Module>();

  function sourceSet(module: ModuleDescription, name: SourceSetName): SourceSet {
    const { sourceRoots, resources, classpath, missing } = module[name];
    const entries = (): Dependency[] =>
      classpath.flatMap((entry): Dependency[] => {
        if (entry.kind === 'binary') return [entry];
        const other = modules.get(entry.dir)?.[entry.set];
        return other ? [{ kind: 'sources', sourceSet: other, atRuntime: entry.atRuntime }] : [];
      });
    let dependencies: Dependencies | undefined;
    return {
      id: `${module.dir}#${name}`,
      sourceRoots,
      resourceRoots: resourceRoots(resources),
      dependencies: () => (dependencies ??= { entries: entries(), missing }),
    };
  }

  for (const description of descriptions) {
    const { buildProperties, ...facts } = description;
    modules.set(description.dir, {
      ...facts,
      main: sourceSet(description, 'main'),
      test: sourceSet(description, 'test'),
      buildProperty: (key) => (Object.hasOwn(buildProperties, key) ? buildProperties[key] : undefined),
    });
  }
  return [...modules.values()];
}
