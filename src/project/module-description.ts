import type { Notice } from '../model/host';
import type { Dependency, Module } from './project';

/** A project as plain data: what the readers of build files make, and what the cache keeps. */
export interface ProjectDescription {
  readonly modules: readonly ModuleDescription[];
  readonly buildFiles: readonly string[];
  readonly notices: readonly Notice[];
}

export interface ModuleDescription extends Omit<Module, 'main' | 'test' | 'buildProperty'> {
  readonly main: SourceSetDescription;
  readonly test: SourceSetDescription;
  /** For filtered resources. */
  readonly buildProperties: Readonly<Record<string, string>>;
}

export interface SourceSetDescription {
  readonly sourceRoots: readonly string[];
  readonly resources: readonly ResourceDescription[];
  readonly classpath: readonly ClasspathEntry[];
  readonly missing: readonly string[];
}

export type SourceSetName = 'main' | 'test';

export type ClasspathEntry =
  | Extract<Dependency, { kind: 'binary' }>
  /** `dir` is the module's. */
  | { readonly kind: 'sources'; readonly dir: string; readonly set: SourceSetName; readonly atRuntime: boolean };

export interface ResourceDescription {
  readonly dir: string;
  /** Ant patterns. None means everything. */
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
  readonly filtered?: boolean;
}

export function ownMain(dir: string): ClasspathEntry {
  return { kind: 'sources', dir, set: 'main', atRuntime: true };
}
