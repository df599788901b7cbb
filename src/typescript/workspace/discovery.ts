import type { WorkspaceFolder } from '../../model/analyser';
import type { DirectoryEntry, FileSystem, Notice } from '../../model/host';
import { foldersAbove, isSourceFile, isTestFile } from '../files';
import { SIGNS } from '../frameworks';
import { Manifests, type Manifest } from '../manifests';

/** The source files that one `tsconfig.json` governs: those in its folder, and in no deeper folder that has one. */
export interface ProjectFiles {
  readonly folder: string;
  readonly config?: string;
  readonly sources: string[];
}

export interface Discovery {
  readonly projects: readonly ProjectFiles[];
  /** The folders of the workspace's own packages, by name. */
  readonly packages: ReadonlyMap<string, string>;
  readonly notices: readonly Notice[];
}

/** How far down a `package.json` is looked for, and how deep a package's own folders may be. */
const MAX_PACKAGE_DEPTH = 8;
const MAX_DEPTH = 60;

/** In order of preference. The first two name what is built, where `tsconfig.json` may only refer to them. */
const CONFIG_NAMES = [
  'tsconfig.app.json',
  'tsconfig.lib.json',
  'tsconfig.json',
  'tsconfig.build.json',
  'tsconfig.base.json',
];

const BUILD_FILES = ['package.json', 'pom.xml', 'build.gradle', 'build.gradle.kts'];
const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'target', 'coverage'];

interface Visit {
  readonly folder: string;
  readonly depth: number;
  readonly holdsFramework: boolean;
  readonly project: ProjectFiles;
}

/** Finds the TypeScript files of the packages that depend on a framework. It needs no compiler, and skips Java trees. */
export function discover(files: FileSystem, workspace: WorkspaceFolder): Discovery {
  const manifests = new Manifests(files);
  const notices: Notice[] = [];
  const packages = new Map<string, string>();
  const outerConfig = foldersAbove(workspace.root)
    .map((folder) => `${folder}/tsconfig.json`)
    .find((path) => files.stat(path));
  const outer: ProjectFiles = { folder: workspace.root, config: outerConfig, sources: [] };
  const projects = [outer];
  const pending: Visit[] = [
    {
      folder: workspace.root,
      depth: 0,
      holdsFramework: manifests.above(workspace.root, hasFramework) !== undefined,
      project: outer,
    },
  ];
  for (const visit of pending) {
    const { folder, depth } = visit;
    const entries = files.list(folder);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const manifest = has('package.json') ? manifests.in(folder) : undefined;
    if (manifest?.fault)
      notices.push({
        file: `${folder}/package.json`,
        message: `It is not valid JSON (${manifest.fault}), so its dependencies are not known.`,
      });
    if (manifest?.name && depth > 0) packages.set(manifest.name, folder);
    const holdsFramework = visit.holdsFramework || (manifest !== undefined && hasFramework(manifest));
    const config = CONFIG_NAMES.find(has);
    const project = config ? { folder, config: `${folder}/${config}`, sources: [] } : visit.project;
    if (config) projects.push(project);
    for (const entry of entries) {
      const path = `${folder}/${entry.name}`;
      if (!entry.isDirectory) {
        if (holdsFramework && isSourceFile(path) && !isTestFile(path) && !workspace.isExcluded(path))
          project.sources.push(path);
      } else if (
        depth < (holdsFramework ? MAX_DEPTH : MAX_PACKAGE_DEPTH) &&
        !isSkipped(folder, entry, has) &&
        !workspace.isExcluded(path)
      ) {
        pending.push({ folder: path, depth: depth + 1, holdsFramework, project });
      }
    }
  }
  return { projects: projects.filter(({ sources }) => sources.length > 0), packages, notices };
}

function hasFramework({ dependencies }: Manifest): boolean {
  return Object.values(SIGNS).some((sign) => dependencies.has(sign.package));
}

function isSkipped(folder: string, { name, isLink }: DirectoryEntry, hasSibling: (name: string) => boolean): boolean {
  if (isLink || name.startsWith('.') || name === 'node_modules') return true;
  if (OUTPUT_FOLDERS.includes(name)) return BUILD_FILES.some(hasSibling);
  return ['java', 'kotlin', 'groovy'].includes(name) && /\/src\/[^/]+$/.test(folder);
}
