import type { WorkspaceFolder } from '../../model/analyser';
import type { BuildReading } from '../build-reading';
import { mavenRootOf, readInvocation } from '../maven/invocation';
import { PomResolver } from '../maven/pom-resolver';
import type { ModuleDescription } from '../module-description';
import { childPath, foldersUpFrom, isWithin } from '../paths';
import { gradleCache } from '../repository/gradle-cache';
import { firstOf, mavenRepository } from '../repository/local-repository';
import { GRADLE_SETTINGS } from '../workspace-scan';
import type { GraphContext } from './dependency-graph';
import { describeProject } from './describe-project';
import { GradleBuild } from './gradle-build';
import type { GradleProject } from './gradle-project';
import { LibraryCatalog } from './library-metadata';
import { ManagedVersions } from './managed-versions';

/** A project with one of these makes plugins or platforms, not applications. */
const BUILD_LOGIC_PLUGINS = ['kotlin-dsl', 'groovy-gradle-plugin', 'java-gradle-plugin', 'java-platform'];

/** The modules of all Gradle builds in a workspace, given the folders that hold their scripts. */
export function gradleModules(
  reading: BuildReading,
  folder: WorkspaceFolder,
  dirs: readonly string[],
): ModuleDescription[] {
  if (dirs.length === 0) return [];
  const isAnalysed = (dir: string): boolean => isWithin(dir, folder.root) && !folder.isExcluded(dir);
  const invocation = readInvocation(reading, mavenRootOf(reading, folder.root));
  const repository = firstOf(gradleCache(reading), mavenRepository(reading, invocation.localRepository));
  const libraries = new LibraryCatalog(reading, new PomResolver(reading, invocation, repository));
  const scripted = dirs.filter((dir) => !/\/buildSrc(\/|$)/.test(dir.slice(folder.root.length)));
  return findBuilds(reading, scripted).flatMap((build) => {
    build.configure();
    const versions = new Map<GradleProject, ManagedVersions>();
    const context: GraphContext = {
      build,
      libraries,
      versionsOf(project) {
        const known = versions.get(project) ?? new ManagedVersions(reading, libraries.poms, project);
        versions.set(project, known);
        return known;
      },
    };
    return build.projects
      .filter(({ dir, plugins }) => isAnalysed(dir) && !BUILD_LOGIC_PLUGINS.some((id) => plugins.has(id)))
      .flatMap((project) => describeProject({ ...context, reading, isAnalysed }, project));
  });
}

/** A script belongs to the nearest settings above it. It is taken as included even if only code would include it. */
function findBuilds(reading: BuildReading, dirs: readonly string[]): GradleBuild[] {
  const builds = new Map<string, GradleBuild>();
  const hasSettings = (dir: string): boolean => GRADLE_SETTINGS.some((name) => reading.isFile(childPath(dir, name)));
  for (const dir of dirs) {
    if ([...builds.values()].some((build) => !hasSettings(dir) && build.projects.some((each) => each.dir === dir)))
      continue;
    const root = foldersUpFrom(dir).find(hasSettings) ?? dir;
    const build = builds.get(root) ?? new GradleBuild(reading, root);
    builds.set(root, build);
    if (!build.projects.some((project) => project.dir === dir))
      build.include(dir.slice(root.length).replaceAll('/', ':')).dir = dir;
  }
  return [...builds.values()];
}
