import type { BuildReading } from '../build-reading';
import { javaRelease, processorOptionsIn, systemPropertiesIn } from '../java-options';
import { findWebRoot } from '../conventional-module';
import { pendingGenerators } from '../generated-sources';
import {
  ownMain,
  type ClasspathEntry,
  type ModuleDescription,
  type SourceSetDescription,
  type SourceSetName,
} from '../module-description';
import { parentOf, resolvePath } from '../paths';
import { formatCoordinates, type Coordinates } from '../repository/artifact';
import { BOOT_GROUP, springVersions } from '../spring-versions';
import { childNamed } from '../xml-document';
import { resolveDependencies, type ResolvedDependency } from './dependency-tree';
import type { EffectivePom } from './effective-pom';
import { MavenLayout } from './maven-layout';
import { librariesOfPlugins, Plugin, usedPlugins } from './plugins';
import type { PomResolver } from './pom-resolver';

export function describeMavenModule(
  reading: BuildReading,
  module: EffectivePom,
  resolver: PomResolver,
): ModuleDescription {
  const dir = parentOf(module.pom.file);
  const layout = new MavenLayout(reading, module, dir);
  const resolved = resolveDependencies(module, resolver);
  const entries = resolved.map((each) =>
    each.artifact.extension === 'jar' ? locate(reading, resolver, each, dir) : undefined,
  );
  const missingPoms = [module.lineage.missing ?? [], module.dependencies.imports().missing]
    .flat()
    .map(formatCoordinates);

  function sourceSet(set: SourceSetName): SourceSetDescription {
    const classpath = set === 'test' ? [ownMain(dir)] : [];
    const missing = new Set(missingPoms);
    resolved.forEach(({ artifact, pom, scope }, index) => {
      if (set === 'main' && scope === 'test') return;
      const entry = entries[index];
      if (entry) classpath.push(entry);
      if ((!entry && artifact.extension === 'jar') || (!pom && scope !== 'system')) {
        missing.add(formatCoordinates(artifact));
      }
      if (artifact.extension === 'war') missing.add(`the overlay ${formatCoordinates(artifact)}`);
      if (pom?.lineage.missing) missing.add(formatCoordinates(pom.lineage.missing));
    });
    return { sourceRoots: layout.sourceRoots(set), resources: layout.resources(set), classpath, missing: [...missing] };
  }

  const [main, test] = [sourceSet('main'), sourceSet('test')];
  const executed = usedPlugins(module).filter((name) => new Plugin(module, name).isExecuted);
  const isFiltered = [...main.resources, ...test.resources].some(({ filtered }) => filtered);
  return {
    name: module.coordinates.name,
    dir,
    buildFile: module.pom.file,
    main,
    test,
    webRoot: findWebRoot(reading, dir, new Plugin(module, 'maven-war-plugin').setting('war', 'warSourceDirectory')),
    ...springVersions([...resolved.map(({ artifact }) => artifact), ...namedByBuild(module)]),
    ...compilerSettings(module),
    testProperties: testProperties(module),
    buildLibraries: librariesOfPlugins(module),
    pendingGenerators: pendingGenerators(executed, layout.generatedRoots('main')),
    buildProperties: isFiltered ? layout.filterValues() : {},
  };
}

/** Provided scope counts as there at run time: a servlet container supplies it, and Boot's plugin packs it. */
function locate(
  reading: BuildReading,
  resolver: PomResolver,
  { artifact, pom, scope, systemPath }: ResolvedDependency,
  dir: string,
): ClasspathEntry | undefined {
  if (pom?.dir !== undefined) {
    return { kind: 'sources', dir: pom.dir, set: artifact.classifier === 'tests' ? 'test' : 'main', atRuntime: true };
  }
  const path = scope === 'system' ? resolvePath(dir, systemPath) : resolver.repository.find(artifact);
  if (path === undefined || (scope === 'system' && !reading.isFile(path))) return undefined;
  return { kind: 'binary', path, coordinates: formatCoordinates(artifact), atRuntime: true };
}

/** What tells Spring's version when no library does. */
function namedByBuild(module: EffectivePom): Coordinates[] {
  const parents = module.lineage.poms.flatMap(({ parent }) => parent ?? []);
  const plugin = 'spring-boot-maven-plugin';
  return [
    { group: 'org.springframework', name: 'spring-core', version: module.property('spring-framework.version') ?? '' },
    ...parents.map((parent) => ({ ...parent, version: module.interpolate(parent.version) })),
    ...module.dependencies.imports().named,
    { group: BOOT_GROUP, name: plugin, version: new Plugin(module, plugin).version },
    { group: BOOT_GROUP, name: plugin, version: module.property('spring-boot.version') ?? '' },
  ];
}

/** Surefire's, and Failsafe's where it has none of that name. A child POM's are merged into its parent's. */
function testProperties(module: EffectivePom): ModuleDescription['testProperties'] {
  const runners = [
    ['maven-failsafe-plugin', 'integration-test'],
    ['maven-surefire-plugin', 'test'],
  ] as const;
  const entries = runners.flatMap(([name, goal]) => {
    const plugin = new Plugin(module, name);
    const line = plugin.setting(goal, 'argLine') ?? module.property('argLine') ?? '';
    const variables = plugin
      .configurations(goal)
      .toReversed()
      .flatMap((each) => childNamed(each, 'systemPropertyVariables')?.children ?? []);
    return [
      ...systemPropertiesIn(line.match(/(?:"[^"]*"|[^\s"])+/g) ?? []),
      ...variables.map(({ name, text }) => [name, module.interpolate(text.trim())] as const),
    ];
  });
  return Object.fromEntries(entries.map(([key, value]) => [key, /[$@]\{/.test(value) ? null : value]));
}

function compilerSettings(
  module: EffectivePom,
): Pick<ModuleDescription, 'javaVersion' | 'keepsParameterNames' | 'processorOptions'> {
  const compiler = new Plugin(module, 'maven-compiler-plugin');
  const setting = (name: string): string | undefined =>
    compiler.setting('compile', name) ?? module.property(`maven.compiler.${name}`);
  const compilerArguments = [
    ...compiler.list('compile', 'compilerArgs').map(({ text }) => text.trim()),
    ...compiler.list('compile', 'compilerArguments').map(({ name, text }) => `-${name}${text && `=${text.trim()}`}`),
    ...(compiler.setting('compile', 'compilerArgument')?.split(/\s+/) ?? []),
  ].map((argument) => module.interpolate(argument));
  const keeps = setting('parameters') === 'true' || compilerArguments.includes('-parameters');
  return {
    javaVersion: ['release', 'target', 'source'].map((name) => javaRelease(setting(name))).find(Boolean),
    keepsParameterNames: keeps || (module.lineage.missing ? undefined : false),
    processorOptions: processorOptionsIn(compilerArguments),
  };
}
