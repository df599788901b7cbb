import type { AnalysisRequest, ContextSettings } from '../../model/analyser';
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

/** The contexts of the modules that hold open files, then the others. */
export function openFirst(roots: readonly Root[], openFiles: readonly string[] = []): Root[] {
  const holdsOpenFile = ({ module }: Root): boolean => openFiles.some((file) => file.startsWith(`${module.dir}/`));
  return [...roots.filter(holdsOpenFile), ...roots.filter((root) => !holdsOpenFile(root))];
}
