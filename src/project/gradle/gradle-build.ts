import { getProperties } from 'properties-file';
import { InputError } from '../../model/host';
import type { BuildReading } from '../build-reading';
import { childPath, nameOf } from '../paths';
import { gradleHome } from '../repository/gradle-cache';
import { GRADLE_SCRIPTS, GRADLE_SETTINGS } from '../workspace-scan';
import { GradleProject } from './gradle-project';
import { isCorePlugin } from './plugins';
import { ProjectScript } from './project-script';
import { runBlock, type Scope, type ScriptTarget } from './script/interpreter';
import { parseScript } from './script/parse-script';
import type { Block } from './script/syntax';
import { SCRIPT_LIMITS } from './script/tokens';
import { SettingsScript } from './settings-script';
import { parseCatalog } from './version-catalog';

/** A settings script and its projects, configured by reading their scripts in the order in which Gradle runs them. */
export class GradleBuild {
  readonly root: GradleProject;
  readonly pluginVersions = new Map<string, string>();
  readonly includedBuilds: string[] = [];
  renamesByCode = false;
  private readonly byPath = new Map<string, GradleProject>();
  private readonly scripts = new Map<GradleProject, ProjectScript>();
  private readonly parsed = new Map<string, Block | undefined>();
  private readonly budget = { steps: SCRIPT_LIMITS.steps };

  constructor(
    private readonly reading: BuildReading,
    dir: string,
  ) {
    this.root = new GradleProject(':', nameOf(dir), dir);
    this.byPath.set(':', this.root);
    this.includedBuilds.push(childPath(dir, 'buildSrc'));
    this.readProperties(this.root, dir);
    this.readProperties(this.root, gradleHome(reading.machine));
    this.readCatalog('libs', childPath(dir, 'gradle/libs.versions.toml'));
    const settings = GRADLE_SETTINGS.map((name) => childPath(dir, name)).find((file) => reading.isFile(file));
    if (settings) this.runTopScript(settings, new SettingsScript(this));
  }

  /** Parents first. */
  get projects(): GradleProject[] {
    return [...this.byPath.values()];
  }

  configure(): void {
    for (const project of this.projects) if (project !== this.root) this.readProperties(project, project.dir);
    for (const project of this.projects) {
      project.buildFile = [...GRADLE_SCRIPTS, `${project.name}.gradle`, `${project.name}.gradle.kts`]
        .map((name) => childPath(project.dir, name))
        .find((file) => this.reading.isFile(file));
      if (project.buildFile === undefined || this.runTopScript(project.buildFile, this.scriptOf(project))) continue;
      const reason = `the libraries of ${project.name}, whose script cannot be read`;
      for (const each of this.projectsWithin(project)) each.unknowns.push(reason);
    }
  }

  /** Adds a project, and those above it, such as `:a` for `a:b`. */
  include(path: string): GradleProject {
    let project = this.root;
    for (const name of path.split(':', SCRIPT_LIMITS.depth).filter(Boolean)) {
      const childOf = project === this.root ? `:${name}` : `${project.path}:${name}`;
      project = this.byPath.get(childOf) ?? new GradleProject(childOf, name, childPath(project.dir, name), project);
      this.byPath.set(childOf, project);
    }
    return project;
  }

  /** By its path, or failing that by its last name in any spelling, as in `projects.orderService`. */
  find(path: string, from: GradleProject): GradleProject | undefined {
    const absolute = path.startsWith(':') ? path : `${from === this.root ? '' : from.path}:${path}`;
    const plain = (text: string): string => text.replace(/[-_]/g, '').toLowerCase();
    const lastName = plain(path.slice(path.lastIndexOf(':') + 1));
    const namesakes = (): GradleProject[] => this.projects.filter(({ name }) => plain(name) === lastName);
    return (
      this.byPath.get(absolute) ??
      this.projects.find((project) => plain(project.path) === plain(absolute)) ??
      (namesakes().length === 1 ? namesakes()[0] : this.renamedTo(path))
    );
  }

  /** Settings often put a prefix before every project's name, in a loop that is not followed. */
  private renamedTo(path: string): GradleProject | undefined {
    const fitting = this.projects.filter((project) => project !== this.root && path.endsWith(`-${project.name}`));
    return this.renamesByCode ? fitting.sort((a, b) => b.name.length - a.name.length)[0] : undefined;
  }

  /** Itself and all below it. */
  projectsWithin(project: GradleProject): GradleProject[] {
    return this.projects.filter((each) => each.lineage().includes(project));
  }

  scriptOf(project: GradleProject): ProjectScript {
    const script = this.scripts.get(project) ?? new ProjectScript(project, this);
    this.scripts.set(project, script);
    return script;
  }

  /** Says whether the script could be read. */
  runScript(file: string, target: ScriptTarget, caller?: Scope): boolean {
    if (!this.parsed.has(file))
      this.parsed.set(
        file,
        this.reading.readBuildFile(file, (text) => parseScript(file, text)),
      );
    const block = this.parsed.get(file);
    const { isCertain = true, depth = 0 } = caller ?? {};
    if (block) runBlock(block, { file, target, path: [], locals: new Map(), isCertain, depth, budget: this.budget });
    return block !== undefined;
  }

  /** The script behind a plugin that the build itself defines. */
  conventionScript(id: string): string | undefined {
    return this.includedBuilds
      .flatMap((dir) => [`${dir}/src/main/groovy/${id}.gradle`, `${dir}/src/main/kotlin/${id}.gradle.kts`])
      .find((file) => this.reading.isFile(file));
  }

  /** A plugin with no version that Gradle does not ship is, where the build has plugin code, probably that. */
  hasOwnPlugin(id: string): boolean {
    if (isCorePlugin(id) || this.pluginVersions.has(id) || /^(org|io|com)\.(spring|jetbrains|gradle)/.test(id))
      return false;
    return this.includedBuilds.some((dir) => this.reading.isFolder(dir));
  }

  readCatalog(name: string, file: string): void {
    const catalog = this.reading.readBuildFile(file, (text) => parseCatalog(file, text));
    if (catalog) this.root.properties.set(name, catalog);
  }

  private runTopScript(file: string, target: ScriptTarget): boolean {
    try {
      return this.runScript(file, target);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.reading.notify(error.file, `${error.reason}. The rest of it is left out.`);
      return false;
    }
  }

  private readProperties(project: GradleProject, dir: string): void {
    const properties = this.reading.readBuildFile(childPath(dir, 'gradle.properties'), getProperties) ?? {};
    for (const [key, value] of Object.entries(properties)) project.properties.set(key, value.trim());
  }
}
