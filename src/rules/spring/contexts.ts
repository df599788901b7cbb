import type { AnalysisRequest, ContextSettings } from '../../model/analyser';
import { reaches } from '../../project/project';
import { namedProfiles, type Registered } from '../../spring/evaluate';
import type { Reflection } from '../../spring/reflection';
import { packagesOf } from '../../spring/registration/component-scan';
import type { Root } from '../../spring/roots/root';
import { COMPONENT_SCAN } from '../../spring/spring-names';
import type { SpringWorkspace } from '../../spring/spring-workspace';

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

/**
 * The contexts of the modules that hold open files, then those that depend on such modules, then the others. Within
 * each, an application that scans an open file's package comes first.
 */
export function openFirst(
  workspace: SpringWorkspace,
  roots: readonly Root[],
  openFiles: readonly string[] = [],
): Root[] {
  const holdsOne = (dir: string): boolean => openFiles.some((file) => file.startsWith(`${dir}/`));
  const scansOne = (root: Root): boolean =>
    root.kind === 'application' &&
    scannedFolders(workspace.reflection(root.module, root.sourceSet), root).some((folder) =>
      openFiles.some((file) => file.includes(folder)),
    );
  const rankOf = (root: Root): number => {
    const distance = holdsOne(root.module.dir) ? 0 : openFiles.some((file) => reaches(root.sourceSet, file)) ? 1 : 2;
    return distance * 2 + Number(distance === 2 || !scansOne(root));
  };
  const ranks = new Map(roots.map((root) => [root, rankOf(root)]));
  return roots.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

/** The packages that the root's own classes scan, each as a part of a path. */
function scannedFolders({ classPath, annotations }: Reflection, { sources }: Root): string[] {
  return sources
    .flatMap((source) => (source.kind === 'class' && classPath.find(source.name)) || [])
    .flatMap((type) => annotations.all(type, COMPONENT_SCAN).flatMap((scan) => packagesOf(scan, type)))
    .map((name) => `/${name.replaceAll('.', '/')}/`);
}
