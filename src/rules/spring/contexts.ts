import type { AnalysisRequest, ContextSettings } from '../../model/analyser';
import type { SourceSet } from '../../project/project';
import { namedProfiles, type Registered } from '../../spring/evaluate';
import type { Root } from '../../spring/roots/root';

/** Names contexts after their roots. Where modules share a root's name, the later ones add the module's. */
export class ContextNames {
  private readonly names = new Map<Root, string>();
  private readonly taken = new Set<string>();

  add(roots: readonly Root[]): readonly Root[] {
    for (const root of roots) {
      let name = this.taken.has(root.name) ? `${root.name} (${root.module.name})` : root.name;
      for (let count = 2; this.taken.has(name); count++) name = `${root.name} (${root.module.name} ${count})`;
      this.names.set(root, name);
      this.taken.add(name);
    }
    return roots;
  }

  of(root: Root): string {
    return this.names.get(root) ?? root.name;
  }

  /** A test context answers to each of its test classes. */
  answersTo(root: Root, name: string): boolean {
    return this.of(root) === name || (root.sharedBy?.includes(name) ?? false);
  }
}

/** The request's own settings over the context's, over the defaults. A test takes no profiles meant for applications. */
export function settingsFor(request: AnalysisRequest, root: Root, name: string): ContextSettings {
  const own = request.contexts?.[name];
  const layers = [request.defaults, own, request];
  const general = root.kind === 'application' || request.context !== undefined;
  return {
    profiles:
      (general ? request.profiles : undefined) ??
      own?.profiles ??
      (root.kind === 'application' ? request.defaults?.profiles : undefined),
    properties: Object.fromEntries(layers.flatMap((layer) => Object.entries(layer?.properties ?? {}))),
    externalBeans: layers.flatMap((layer) => layer?.externalBeans ?? []),
  };
}

/** The profiles that might mend an error: those that an application names, unless some are chosen. */
export function profilesToTry(registered: Registered, { profiles, properties }: ContextSettings): readonly string[] {
  const { root } = registered.registration;
  const areChosen = profiles ?? root.profiles ?? properties?.['spring.profiles.active'];
  return root.kind === 'application' && !areChosen ? namedProfiles(registered) : [];
}

/** The contexts of the modules that hold open files, then those that depend on such modules, then the others. */
export function openFirst(roots: readonly Root[], openFiles: readonly string[] = []): Root[] {
  const holdsOne = (dir: string): boolean => openFiles.some((file) => file.startsWith(`${dir}/`));
  const rankOf = (root: Root): number =>
    holdsOne(root.module.dir) ? 0 : openFiles.some((file) => reaches(root, file)) ? 1 : 2;
  const ranks = new Map(roots.map((root) => [root, rankOf(root)]));
  return roots.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** Whether a source file is on the context's class path. */
export function reaches({ sourceSet }: Root, file: string): boolean {
  const holds = ({ sourceRoots }: SourceSet): boolean => sourceRoots.some((dir) => file.startsWith(`${dir}/`));
  return (
    holds(sourceSet) ||
    sourceSet.dependencies().entries.some((entry) => entry.kind === 'sources' && holds(entry.sourceSet))
  );
}
