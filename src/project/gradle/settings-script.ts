import { resolvePath } from '../paths';
import type { GradleBuild } from './gradle-build';
import { readPluginRequest } from './plugins';
import type { Directive, Scope, ScriptTarget } from './script/interpreter';
import { flatten, isKind, textOf, type Value } from './script/values';

const CATALOG = /^dependencyResolutionManagement\.versionCatalogs\.(\w+)\.from$/;
/** The path keeps only the word `project`, so the project is read from the statement. */
const PROJECT_NAMED = /^project\s*\(\s*["']([^"']+)["']/;

/** Applies what `settings.gradle` says to a build. Projects that it includes by code are found by their scripts. */
export class SettingsScript implements ScriptTarget {
  constructor(private readonly build: GradleBuild) {}

  has(name: string): boolean {
    return name === 'rootDir' || name === 'settingsDir' || this.build.root.properties.has(name);
  }

  get(name: string): Value {
    return name === 'rootDir' || name === 'settingsDir' ? this.build.root.dir : this.build.root.properties.get(name);
  }

  setProperty(name: string, value: Value): void {
    this.build.root.properties.set(name, value);
  }

  skip(): void {}

  apply(directive: Directive, scope: Scope): boolean {
    const { build } = this;
    const path = directive.path.join('.');
    const texts = flatten(directive.args).flatMap(
      (value) => textOf(isKind(value, 'call') ? value.args[0] : value) ?? [],
    );
    const [text] = texts;
    const catalog = CATALOG.exec(path)?.[1];
    if (path.startsWith('rootProject.children.')) build.renamesByCode = true;
    if (path.startsWith('pluginManagement.plugins.')) {
      const request = readPluginRequest(directive);
      if (request?.version) build.pluginVersions.set(request.id, request.version);
    } else if (path === 'apply') {
      const from = textOf(directive.named.get('from'));
      if (from !== undefined) build.runScript(resolvePath(build.root.dir, from), this, scope);
    } else if (text === undefined) return false;
    else if (path === 'include') texts.forEach((each) => build.include(each));
    else if (path === 'includeFlat')
      texts.forEach((each) => (build.include(each).dir = resolvePath(build.root.dir, `../${each}`)));
    else if (path.endsWith('includeBuild')) build.includedBuilds.push(resolvePath(build.root.dir, text));
    else if (path === 'rootProject.name') build.root.name = text;
    else if (catalog !== undefined) build.readCatalog(catalog, resolvePath(build.root.dir, text));
    else this.describeProject(path, directive, text);
    return directive.block === undefined;
  }

  private describeProject(path: string, directive: Directive, value: string): void {
    const { build } = this;
    const project = build.find(PROJECT_NAMED.exec(directive.text)?.[1] ?? '?', build.root);
    if (project && path === 'project.projectDir') project.dir = resolvePath(build.root.dir, value);
    if (project && path === 'project.name') project.name = value;
  }
}
