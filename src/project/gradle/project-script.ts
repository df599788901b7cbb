import { childPath, resolvePath } from '../paths';
import { BOOT_GROUP } from '../spring-versions';
import {
  configureConfiguration,
  declareDependency,
  describeUnknown,
  manageDependencies,
} from './dependency-directives';
import type { GradleBuild } from './gradle-build';
import type { GradleProject } from './gradle-project';
import { configureLayout } from './layout-directives';
import { readNotations, type NotationContext } from './notation';
import { appliedPlugin, mayAddLibraries, readPluginRequest } from './plugins';
import { ROOT_NAME } from './script/evaluate';
import { enter, runBlock, valueIn, type Directive, type Scope, type ScriptTarget } from './script/interpreter';
import type { Block } from './script/syntax';
import { flatten, isKind, nameOf, textOf, truthOf, type Value } from './script/values';

/** Code that holds one of these may change a classpath. */
const ABOUT_LIBRARIES =
  /\b(dependencies|dependencyManagement|resolutionStrategy)\s*[{.(]|\bapply\s*\(?\s*(plugin|from)\b|\b(implementation|runtimeOnly)\b/;
const LIBRARY_BLOCKS = ['dependencies', 'dependencyManagement', 'configurations'];
const APPLYING = ['apply', 'apply.plugin', 'apply.from', 'plugins.apply', 'pluginManager.apply'];
const WITH_PLUGIN = ['plugins.withId', 'pluginManager.withPlugin', 'plugins.JavaPlugin', 'plugins.JavaLibraryPlugin'];

/** Applies what a script says to one project. */
export class ProjectScript implements ScriptTarget, NotationContext {
  /** Blocks that wait for a plugin. */
  private readonly waiting: { readonly id: string; readonly run: () => void }[] = [];

  constructor(
    readonly project: GradleProject,
    private readonly build: GradleBuild,
  ) {}

  has(name: string): boolean {
    return this.builtIn(name) !== undefined || this.holderOf(name) !== undefined;
  }

  get(name: string): Value {
    return this.builtIn(name) ?? this.holderOf(name)?.properties.get(name);
  }

  setProperty(name: string, value: Value): void {
    this.project.properties.set(name, value);
  }

  pluginVersion(id: string): string | undefined {
    return this.project.plugins.get(id) ?? this.build.pluginVersions.get(id);
  }

  skip(text: string, scope: Scope): void {
    const [block = ''] = scope.path;
    const bearsOnLibraries = LIBRARY_BLOCKS.includes(block)
      ? !/^(def|val|var|import)\s[^{]*$/.test(text)
      : ABOUT_LIBRARIES.test(text);
    if (block === 'buildscript' || text.startsWith('import ') || !bearsOnLibraries) return;
    if (LIBRARY_BLOCKS.includes(block)) this.giveUp(text, scope);
    else this.giveUpOnAll(text, scope);
  }

  apply(directive: Directive, scope: Scope): boolean {
    const [first = '', ...rest] = directive.path;
    const path = directive.path.join('.');
    if (this.configureOthers(directive, scope)) return true;
    if (APPLYING.includes(path)) return this.applyScriptOrPlugin(directive, scope);
    if (WITH_PLUGIN.includes(path)) return this.whenApplied(directive, scope);
    if (rest.length === 0) return this.applyAtTop(directive, scope);
    switch (first) {
      case 'plugins':
        this.requestPlugin(directive, scope);
        return true;
      case 'dependencies':
        if (path === 'dependencies.constraints') return false;
        declareDependency(rest, directive, scope, this);
        return true;
      case 'configurations':
        return configureConfiguration(rest, directive, scope, this);
      case 'dependencyManagement':
        return manageDependencies(rest, directive, scope, this);
      case 'buildscript':
        if (path === 'buildscript.dependencies.classpath') this.noteBootPlugin(directive);
        return false;
      case 'testing':
        return this.declareForTestSuite(directive, scope);
      default:
        if (rest.at(-1) === 'dependencies' && first !== 'shadowJar') this.giveUpOnAll(directive.text, scope);
        return configureLayout(this.project, directive, (name) => scope.locals.get(name) ?? this.get(name));
    }
  }

  private declareForTestSuite(directive: Directive, scope: Scope): boolean {
    const [, first = '', rest] =
      /^testing\.suites\.test\.dependencies\.(\w)(\w*)$/.exec(directive.path.join('.')) ?? [];
    if (rest !== undefined) declareDependency([`test${first.toUpperCase()}${rest}`], directive, scope, this);
    return rest !== undefined;
  }

  /** Groovy's `version '1.0'` sets a property. */
  private applyAtTop({ path: [name = ''], args, block }: Directive, { isCertain }: Scope): boolean {
    if (!block && ['group', 'version', 'sourceCompatibility', 'targetCompatibility'].includes(name)) {
      this.setProperty(name, isCertain ? args[0] : undefined);
    }
    return false;
  }

  /** `subprojects`, `allprojects`, `project(':a')` and `configure(…)`, which run their block for other projects. */
  private configureOthers({ path, args, block }: Directive, scope: Scope): boolean {
    const [first = '', second = 'each', ...rest] = path[0] === 'rootProject' ? path.slice(1) : path;
    const isSelecting = ['subprojects', 'allprojects', 'project', 'configure'].includes(first);
    if (!block || !isSelecting || rest.length > 0 || !['each', 'forEach'].includes(second)) return false;
    const selections =
      first === 'configure' ? flatten(args) : [{ kind: 'call', name: first, args, named: new Map() } as const];
    const selected = selections.map((selection) => this.projectsMeantBy(selection, scope));
    const isKnown = !selected.includes(undefined);
    const projects = isKnown ? selected.flatMap((each) => each ?? []) : this.build.projectsWithin(this.project);
    for (const project of projects)
      runBlock(block, { ...this.scopeFor(project, block, scope), isCertain: scope.isCertain && isKnown });
    return true;
  }

  private scopeFor(project: GradleProject, block: Block, scope: Scope): Scope {
    return enter(block, { ...scope, target: this.build.scriptOf(project), path: [] });
  }

  private filtered({ source, test }: Extract<Value, { kind: 'filter' }>, scope: Scope): GradleProject[] | undefined {
    const projects = isKind(source, 'filter') ? undefined : this.projectsMeantBy(source, scope);
    const [only, ...others] = test.statements;
    if (!projects || only?.kind !== 'expression' || others.length > 0) return undefined;
    const answers = projects.map((project) => truthOf(valueIn(this.scopeFor(project, test, scope), only.expression)));
    return answers.includes(undefined) ? undefined : projects.filter((_, index) => answers[index]);
  }

  private projectsMeantBy(selection: Value, scope: Scope): GradleProject[] | undefined {
    if (isKind(selection, 'filter')) return this.filtered(selection, scope);
    const name = isKind(selection, 'call') ? selection.name : nameOf(selection);
    const within = this.build.projectsWithin(this.project);
    if (name === 'rootProject') return [this.build.root];
    if (name === 'allprojects') return within;
    if (name === 'subprojects') return within.filter((project) => project !== this.project);
    const path = name === 'project' && isKind(selection, 'call') ? textOf(selection.args[0]) : undefined;
    return path === undefined ? undefined : [this.build.find(path, this.project) ?? []].flat();
  }

  private requestPlugin(directive: Directive, scope: Scope): void {
    const request = readPluginRequest(directive);
    if (!request) return this.giveUp(directive.text, scope);
    if (request.version) this.build.pluginVersions.set(request.id, request.version);
    if (request.isApplied) this.applyPlugin(request.id, directive, scope);
  }

  private applyScriptOrPlugin(directive: Directive, scope: Scope): boolean {
    if (directive.block) return false;
    const isScript = directive.named.has('from') || directive.path.at(-1) === 'from';
    const from = isScript ? textOf(directive.named.get('from') ?? directive.args[0]) : undefined;
    const id = isScript ? undefined : appliedPlugin(directive);
    if (id !== undefined) this.applyPlugin(id, directive, scope);
    else if (from === undefined || !this.build.runScript(resolvePath(this.project.dir, from), this, scope)) {
      this.giveUp(directive.text, scope);
    }
    return true;
  }

  private applyPlugin(id: string, { text }: Directive, scope: Scope): void {
    if (this.project.plugins.has(id)) return;
    this.project.plugins.set(id, this.build.pluginVersions.get(id));
    const script = this.build.conventionScript(id);
    const isUnderstood = script
      ? this.build.runScript(script, this, scope)
      : !mayAddLibraries(id) && !this.build.hasOwnPlugin(id);
    if (!isUnderstood) this.giveUp(text, scope);
    for (const block of this.waiting.filter((each) => implies(id, each.id))) {
      this.waiting.splice(this.waiting.indexOf(block), 1);
      block.run();
    }
  }

  private whenApplied({ path, args, block }: Directive, scope: Scope): boolean {
    const id = path.at(-1)?.startsWith('Java') ? 'java' : textOf(args[0]);
    if (!block) return true;
    const run = (): void => runBlock(block, { ...scope, path: [], isCertain: scope.isCertain && id !== undefined });
    if (id === undefined || [...this.project.plugins.keys()].some((applied) => implies(applied, id))) run();
    else this.waiting.push({ id, run });
    return true;
  }

  private noteBootPlugin(directive: Directive): void {
    for (const library of readNotations(directive, this)) {
      if (library?.kind === 'library' && library.group === BOOT_GROUP)
        this.build.pluginVersions.set(BOOT_GROUP, library.version);
    }
  }

  private giveUp(text: string, scope: Scope): void {
    this.project.unknowns.push(describeUnknown(text, scope));
  }

  /** Code at the top of a script may configure any project below it. */
  private giveUpOnAll(text: string, scope: Scope): void {
    for (const project of this.build.projectsWithin(this.project)) project.unknowns.push(describeUnknown(text, scope));
  }

  private holderOf(name: string): GradleProject | undefined {
    return this.project.lineage().find(({ properties }) => properties.has(name));
  }

  private builtIn(name: string): string | undefined {
    const { project } = this;
    if (name === 'name' || name === 'path') return project[name];
    if (name === 'projectDir') return project.dir;
    if (name === 'buildDir') return childPath(project.dir, 'build');
    if (name === ROOT_NAME) return this.build.root.name;
    return name === 'rootDir' ? this.build.root.dir : undefined;
  }
}

/** The plugins for libraries, applications and other JVM languages all apply `java`. */
function implies(applied: string, wanted: string): boolean {
  return (
    applied === wanted || (wanted === 'java' && /^(java-library|application|war|groovy|.*kotlin\.jvm)$/.test(applied))
  );
}
