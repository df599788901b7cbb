import type { BuildReading } from '../build-reading';
import { childPath, parentOf, resolvePath } from '../paths';
import { formatCoordinates, pomOf, type Coordinates } from '../repository/artifact';
import { pickVersion, type LocalRepository } from '../repository/local-repository';
import { isDynamic, satisfies } from '../repository/version';
import { bootParentStandIn } from './boot-parent';
import { EffectivePom, type Lineage } from './effective-pom';
import type { Invocation } from './invocation';
import { parsePom, POM_LIMITS, type Pom } from './pom';
import type { ActivationContext } from './profile-activation';

/** Finds POMs by their coordinates, in the workspace first and then in the local repository. */
export class PomResolver {
  private readonly written = new Map<string, Pom | undefined>();
  private readonly modules = new Map<Pom, EffectivePom>();
  private readonly libraries = new Map<string, EffectivePom | undefined>();
  private readonly workspaceByName = new Map<string, Pom[]>();
  private readonly libraryProfiles: ActivationContext['selections'] = new Map();

  constructor(
    private readonly reading: BuildReading,
    private readonly invocation: Invocation,
    readonly repository: LocalRepository,
    workspace: readonly Pom[] = [],
  ) {
    for (const pom of workspace) {
      this.written.set(pom.file, pom);
      this.workspaceByName.set(pom.name, [...(this.workspaceByName.get(pom.name) ?? []), pom]);
    }
  }

  module(pom: Pom): EffectivePom {
    const module = this.modules.get(pom) ?? this.build(pom, parentOf(pom.file), this.invocation.userProperties);
    this.modules.set(pom, module);
    return module;
  }

  /** `near` is the asking module's file: of several projects with the same coordinates, the closest is meant. */
  find(wanted: Coordinates, near = ''): EffectivePom | undefined {
    if (!this.workspaceByName.has(wanted.name)) return this.library(wanted);
    const inWorkspace = this.workspacePoms(wanted.name, near)
      .map((pom) => this.module(pom))
      .find(({ coordinates }) => coordinates.group === wanted.group && satisfies(coordinates.version, wanted.version));
    return inWorkspace ?? this.library(wanted);
  }

  /** A BOM with some of its properties replaced, as Spring's dependency-management plugin reads it. */
  overridden(wanted: Coordinates, properties: ReadonlyMap<string, string>): EffectivePom | undefined {
    const bom = this.library(wanted);
    const isAffected = bom?.propertyNames().some((name) => properties.has(name));
    return bom && isAffected ? this.build(bom.pom, undefined, properties) : bom;
  }

  private library(wanted: Coordinates): EffectivePom | undefined {
    const key = formatCoordinates(wanted);
    if (!this.libraries.has(key)) {
      const pom = this.fromRepository(wanted);
      this.libraries.set(key, pom && this.build(pom));
    }
    return this.libraries.get(key);
  }

  private build(pom: Pom, dir?: string, overrides: ReadonlyMap<string, string> = new Map()): EffectivePom {
    const { reading, invocation } = this;
    const context = { reading, invocation, dir, selections: dir === undefined ? this.libraryProfiles : new Map() };
    return new EffectivePom(
      this.lineageOf(pom, dir !== undefined),
      context,
      (bom) => this.find(bom, pom.file),
      overrides,
    );
  }

  private lineageOf(pom: Pom, inWorkspace: boolean): Lineage {
    const poms: [Pom, ...Pom[]] = [pom];
    for (let child = pom, local = inWorkspace; child.parent;) {
      const wanted = child.parent;
      const nearby: Pom | undefined = local ? this.parentOnDisk(child, wanted) : undefined;
      local = nearby !== undefined;
      const parent = nearby ?? this.fromRepository(wanted);
      if (!parent) {
        const standIn = bootParentStandIn(wanted);
        return { poms: standIn ? [...poms, standIn] : poms, missing: wanted };
      }
      if (poms.includes(parent) || poms.length > POM_LIMITS.parents) {
        const fault = poms.includes(parent) ? 'form a cycle' : `are more than ${POM_LIMITS.parents}`;
        this.reading.notify(parent.file, `its parents ${fault}, so its libraries are not all known.`);
        return { poms, missing: wanted };
      }
      poms.push((child = parent));
    }
    return { poms };
  }

  private parentOnDisk(child: Pom, wanted: NonNullable<Pom['parent']>): Pom | undefined {
    const path = resolvePath(parentOf(child.file), wanted.relativePath);
    const file = this.reading.isFolder(path) ? childPath(path, 'pom.xml') : path;
    if (wanted.relativePath !== '' && !this.written.has(file)) {
      this.written.set(
        file,
        this.reading.readBuildFile(file, (text) => parsePom(file, text)),
      );
    }
    const relative = wanted.relativePath === '' ? undefined : this.written.get(file);
    return [relative, ...this.workspacePoms(wanted.name, child.file)].find((pom) => pom && isMeant(pom, wanted));
  }

  private workspacePoms(name: string, near: string): readonly Pom[] {
    const poms = this.workspaceByName.get(name) ?? [];
    return poms.length < 2 ? poms : poms.toSorted((a, b) => sharedFolders(b.file, near) - sharedFolders(a.file, near));
  }

  private fromRepository(wanted: Coordinates): Pom | undefined {
    const version = pickVersion(this.repository, wanted);
    const file = version && this.repository.find(pomOf({ ...wanted, version }));
    return file ? this.reading.readLibraryPom(file) : undefined;
  }
}

/** Placeholders cannot be resolved before the parents are known, so one such as `${revision}` matches anything. */
function isMeant(pom: Pom, wanted: Coordinates): boolean {
  const agree = (own = '', asked: string): boolean =>
    own === asked || asked === '' || `${own}${asked}`.includes('${') || (isDynamic(asked) && satisfies(own, asked));
  return (
    pom.name === wanted.name &&
    agree(pom.group ?? pom.parent?.group, wanted.group) &&
    agree(pom.version ?? pom.parent?.version, wanted.version)
  );
}

function sharedFolders(a: string, b: string): number {
  const others = b.split('/');
  return a.split('/').findIndex((segment, i) => segment !== others[i]);
}
