import type { BuildReading } from '../build-reading';
import { javaRelease, processorOptionsIn } from '../java-options';
import { findWebRoot, jarsIn, otherLanguageRoots } from '../conventional-module';
import { generatedRoots, outermost, pendingGenerators } from '../generated-sources';
import { ownMain, type ClasspathEntry, type ModuleDescription, type SourceSetDescription } from '../module-description';
import { childPath, isWithin, resolvePath } from '../paths';
import { formatCoordinates, type Coordinates } from '../repository/artifact';
import { BOOT_GROUP, springVersions } from '../spring-versions';
import { resolveConfiguration, type GraphContext, type Resolved } from './dependency-graph';
import type { GradleProject } from './gradle-project';
import { javaVersionOf } from './layout-directives';
import { importedBoms } from './managed-versions';
import { BOOT_BOM } from './notation';
import { textOf } from './script/values';

interface Context extends GraphContext {
  readonly reading: BuildReading;
  /** False for a project outside the workspace folder, or excluded from it. */
  readonly isAnalysed: (dir: string) => boolean;
}

const FIXTURES = 'testFixtures';
const EMPTY: SourceSetDescription = { sourceRoots: [], resources: [], classpath: [], missing: [] };

/** A project that has sources is a module. Its test fixtures are another, so that those who use them see no tests. */
export function describeProject(context: Context, project: GradleProject): ModuleDescription[] {
  const { reading } = context;
  const { dir, name, plugins, compilerArguments } = project;
  const hasFixtures = reading.isFolder(fixturesDir(project));
  if (hasFixtures) {
    project
      .configuration('testImplementation')
      .dependencies.push({ kind: 'project', path: project.path, part: FIXTURES, exclusions: [] });
  }
  project
    .configuration(`${FIXTURES}Api`)
    .dependencies.push({ kind: 'project', path: project.path, part: 'main', exclusions: [] });
  const folders = ['main', 'test'].flatMap((set) => [
    ...sourceRootsOf(reading, project, set),
    childPath(dir, `src/${set}`),
  ]);
  const isParent = context.build.projectsWithin(project).length > 1;
  if (isParent && !hasFixtures && !folders.some((folder) => reading.isFolder(folder))) return [];

  const [main, test] = [sourceSet(context, project, 'main'), sourceSet(context, project, 'test')];
  const keepsNames = plugins.has(BOOT_GROUP) || compilerArguments.includes('-parameters');
  const processors = ['annotationProcessor', 'kapt', 'apt'].flatMap((each) => project.resolvable(each).dependencies);
  const module: ModuleDescription = {
    name,
    dir,
    buildFile: project.buildFile,
    main,
    test: { ...test, classpath: [ownMain(dir), ...test.classpath.filter((entry) => !isMainOf(dir, entry))] },
    webRoot: findWebRoot(reading, dir, project.webRoot ?? textOf(project.properties.get('webAppDirName'))),
    ...springVersions(namedArtifacts(context, project)),
    javaVersion: javaRelease(javaVersionOf(project)),
    keepsParameterNames: keepsNames || (project.unknowns.length > 0 ? undefined : false),
    processorOptions: processorOptionsIn(compilerArguments),
    testProperties: Object.fromEntries(project.testProperties),
    buildLibraries: processors.flatMap((each) =>
      each.kind === 'library' ? each.name : each.kind === 'unknown' ? each.what : [],
    ),
    pendingGenerators: pendingGenerators([...plugins.keys()], generatedIn(reading, project, 'main')),
    buildProperties: project.filterTokens ?? {},
  };
  if (!hasFixtures) return [module];
  const fixtures = { name: `${name}-test-fixtures`, dir: fixturesDir(project), webRoot: undefined };
  return [module, { ...module, ...fixtures, main: sourceSet(context, project, FIXTURES), test: EMPTY }];
}

function sourceSet(context: Context, project: GradleProject, set: string): SourceSetDescription {
  const configuration = (kind: string): string =>
    set === 'main' ? `${kind.toLowerCase()}Classpath` : `${set}${kind}Classpath`;
  const runtime = resolveConfiguration(context, project, configuration('Runtime'));
  const onRuntime = new Set(runtime.entries.map(identityOf));
  const compileOnly = resolveConfiguration(context, project, configuration('Compile')).entries.filter(
    (entry) => !onRuntime.has(identityOf(entry)),
  );
  const located = runtime.entries.map((entry) => locate(context, entry, true));
  const missing = new Set([...runtime.missing, ...runtime.entries.filter((_, index) => !located[index]).map(nameOf)]);
  const classpath = [
    ...located.flatMap((found) => found ?? []),
    // What a web archive is only compiled against, its container supplies.
    ...compileOnly.flatMap((entry) => locate(context, entry, project.plugins.has('war')) ?? []),
  ];
  const filtered = set === 'main' && project.filterTokens !== undefined;
  const resources = project
    .layout(set)
    .resources.map((each) => ({ ...each, dir: resolvePath(project.dir, each.dir), filtered }));
  return { sourceRoots: sourceRootsOf(context.reading, project, set), resources, classpath, missing: [...missing] };
}

function sourceRootsOf(reading: BuildReading, project: GradleProject, set: string): string[] {
  const output = childPath(project.dir, 'build');
  const generated = generatedIn(reading, project, set);
  const declared = project
    .layout(set)
    .sources.map((root) => resolvePath(project.dir, root))
    .filter((root) => !isWithin(root, output) || reading.isFolder(root))
    .filter((root) => !generated.some((found) => isWithin(found, root)));
  return outermost([...declared, ...otherLanguageRoots(reading, project.dir, set), ...generated]);
}

/** Generators name a folder after the source set. Boot's ahead-of-time output is no part of the application. */
function generatedIn(reading: BuildReading, { dir }: GradleProject, set: string): string[] {
  return generatedRoots(reading, childPath(dir, 'build/generated')).filter((root) => {
    const folders = root.slice(dir.length).split('/');
    const owner = folders.find((folder) => folder === 'test' || folder === FIXTURES) ?? 'main';
    return owner === set && !folders.some((folder) => /^aot/.test(folder));
  });
}

/** Undefined if it is not there. */
function locate(
  { reading, isAnalysed, libraries }: Context,
  entry: Resolved,
  atRuntime: boolean,
): ClasspathEntry[] | undefined {
  switch (entry.kind) {
    case 'library': {
      const path = libraries.poms.repository.find(entry.artifact);
      return path ? [{ kind: 'binary', path, coordinates: formatCoordinates(entry.artifact), atRuntime }] : undefined;
    }
    case 'project': {
      const dir = entry.part === FIXTURES ? fixturesDir(entry.project) : entry.project.dir;
      return isAnalysed(dir)
        ? [{ kind: 'sources', dir, set: entry.part === 'test' ? 'test' : 'main', atRuntime }]
        : undefined;
    }
    case 'file':
      if (entry.isTree) return jarsBelow(reading, entry.path).map((jar) => ({ ...jar, atRuntime }));
      return reading.machine.files.stat(entry.path) && [{ kind: 'binary', path: entry.path, atRuntime }];
  }
}

/** Two levels, which is as deep as people keep jars, and no link can make that a loop. */
function jarsBelow(reading: BuildReading, dir: string): ClasspathEntry[] {
  const folders = reading.subfolders(dir);
  return [dir, ...folders, ...folders.flatMap((folder) => reading.subfolders(folder))].flatMap((each) =>
    jarsIn(reading, each),
  );
}

function namedArtifacts(context: Context, project: GradleProject): Coordinates[] {
  const { entries } = resolveConfiguration(context, project, 'compileClasspath');
  return [
    ...entries.flatMap((entry) => (entry.kind === 'library' ? entry.artifact : [])),
    ...project.resolvable('runtimeClasspath').dependencies.filter((each) => each.kind === 'library'),
    ...importedBoms(project),
    { ...BOOT_BOM, version: context.build.pluginVersions.get(BOOT_GROUP) ?? '' },
  ];
}

function identityOf(entry: Resolved): string {
  if (entry.kind === 'library') return `${entry.artifact.group}:${entry.artifact.name}:${entry.artifact.classifier}`;
  return entry.kind === 'project' ? `${entry.project.path} ${entry.part}` : entry.path;
}

function nameOf(entry: Resolved): string {
  if (entry.kind === 'library') return formatCoordinates(entry.artifact);
  return entry.kind === 'project' ? `the project ${entry.project.path}, whose sources are not read` : entry.path;
}

function isMainOf(dir: string, entry: ClasspathEntry): boolean {
  return entry.kind === 'sources' && entry.dir === dir && entry.set === 'main';
}

function fixturesDir({ dir }: GradleProject): string {
  return childPath(dir, `src/${FIXTURES}`);
}
