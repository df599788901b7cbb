import { getProperties } from 'properties-file';
import type { BuildReading } from '../build-reading';
import { otherLanguageRoots } from '../conventional-module';
import { generatedRoots, outermost } from '../generated-sources';
import type { ResourceDescription, SourceSetName } from '../module-description';
import { isWithin, resolvePath } from '../paths';
import { childNamed, childText, type XmlNode } from '../xml-document';
import type { EffectivePom } from './effective-pom';
import { Plugin } from './plugins';
import { itemsOf } from './pom';

/** What Maven and its plugins call the parts of each source set. */
const NAMES = {
  main: {
    sources: 'sourceDirectory',
    resources: 'resources',
    generated: 'generated-sources',
    addSource: 'add-source',
    addResource: 'add-resource',
    kotlinGoal: 'compile',
  },
  test: {
    sources: 'testSourceDirectory',
    resources: 'testResources',
    generated: 'generated-test-sources',
    addSource: 'add-test-source',
    addResource: 'add-test-resource',
    kotlinGoal: 'test-compile',
  },
} as const;

const MODEL_KEYS = [
  ...['groupId', 'artifactId', 'version', 'name', 'description', 'packaging', 'basedir'],
  ...['parent.groupId', 'parent.artifactId', 'parent.version', 'build.finalName', 'build.directory'],
];

/** Where a Maven module keeps its sources and resources. */
export class MavenLayout {
  private readonly buildHelper: Plugin;

  constructor(
    private readonly reading: BuildReading,
    private readonly module: EffectivePom,
    private readonly dir: string,
  ) {
    this.buildHelper = new Plugin(module, 'build-helper-maven-plugin');
  }

  sourceRoots(set: SourceSetName): string[] {
    const names = NAMES[set];
    const kotlin = new Plugin(this.module, 'kotlin-maven-plugin').itemsOfEveryRun(names.kotlinGoal, 'sourceDirs');
    const output = this.path('${project.build.directory}');
    const generated = this.generatedRoots(set);
    const added = [...this.buildHelper.itemsOfEveryRun(names.addSource, 'sources'), ...kotlin]
      .map(({ text }) => this.path(text))
      .filter((root) => !isWithin(root, output) || this.reading.isFolder(root))
      .filter((root) => !generated.some((found) => isWithin(found, root)));
    return outermost([
      this.path(`\${project.build.${names.sources}}`),
      ...otherLanguageRoots(this.reading, this.dir, set),
      ...added,
      ...generated,
    ]);
  }

  generatedRoots(set: SourceSetName): string[] {
    return generatedRoots(this.reading, this.path(`\${project.build.directory}/${NAMES[set].generated}`));
  }

  /** The nearest POM that lists resources replaces its parents' list; its profiles add to it. */
  resources(set: SourceSetName): ResourceDescription[] {
    const names = NAMES[set];
    const listed = this.module.layers
      .map((layer) => layer.flatMap(({ build }) => childNamed(build, names.resources)?.children ?? []))
      .find((resources) => resources.length > 0);
    return [
      ...(listed?.map((resource) => this.resource(resource)) ?? [{ dir: this.path(`src/${set}/resources`) }]),
      ...this.buildHelper.itemsOfEveryRun(names.addResource, 'resources').map((resource) => this.resource(resource)),
    ];
  }

  /** All that filtering can put into a resource. The POM's properties beat those of filter files. */
  filterValues(): Record<string, string> {
    const { module } = this;
    const fromFiles = module.sections
      .toReversed()
      .flatMap(({ build }) => itemsOf(build, 'filters'))
      .flatMap((file) => Object.entries(this.reading.readBuildFile(this.path(file), getProperties) ?? {}))
      .map(([key, value]) => [key, module.interpolate(value)]);
    const keys = [...module.propertyNames(), ...MODEL_KEYS.flatMap((key) => [key, `project.${key}`, `pom.${key}`])];
    const fromPom = keys.map((key) => [key, module.property(key)]).filter(([, value]) => value !== undefined);
    return Object.fromEntries([...fromFiles, ...fromPom]);
  }

  private resource(resource: XmlNode): ResourceDescription {
    const text = (name: string): string => this.module.interpolate(childText(resource, name) ?? '');
    const dir = this.path(text('directory'));
    // A folder copied to a path that it already ends with is the same as a part of the folder above that path.
    const target = text('targetPath').replace(/^\/|\/$/g, '');
    const prefix = target && dir.endsWith(`/${target}`) ? `${target}/` : '';
    const patterns = (list: string): string[] =>
      itemsOf(resource, list).map((pattern) => prefix + this.module.interpolate(pattern));
    const includes = patterns('includes');
    return {
      dir: dir.slice(0, dir.length - prefix.length),
      includes: includes.length === 0 && prefix ? [prefix] : includes,
      excludes: patterns('excludes'),
      filtered: text('filtering') === 'true',
    };
  }

  private path(written: string): string {
    return resolvePath(this.dir, this.module.interpolate(written.trim()));
  }
}
