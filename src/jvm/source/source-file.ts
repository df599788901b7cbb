import type { Notify } from '../../model/host';
import type { Body } from '../body';
import type { ClassOutline, ClassSummary, Method } from '../class-summary';
import type { Symbols } from './link/class-view';
import { FileScope } from './link/file-scope';
import { linkBody } from './link/link-body';
import { LinkedClass } from './link/link-class';
import { linkOutlines } from './link/link-outlines';
import { SourceClass } from './link/source-class';
import type { LombokConfigs } from './lombok/lombok-config';
import { moveLocations, sameMeaning } from './meaning';
import type { ScannedFile } from './scanned-file';
import { Extent, type ClassSyntax } from './syntax/syntax';
import { WorkspaceClass } from './workspace-class';

/** What the files of one source set share. */
export interface FileSetting {
  readonly container: string;
  readonly notify: Notify;
  readonly lombok: LombokConfigs;
  readonly noticeOtherLanguage: (file: string) => void;
  /** Notes `reader` among the `readers` of each file that it looks into. */
  symbolsFor(reader: SourceFile): Symbols;
}

/** A summary that someone outside holds, with the bodies that they have asked for. */
interface Published {
  readonly summary: WorkspaceClass;
  /** By the method's place among the constructors and then the methods; -1 for the static initialisers. */
  readonly bodies: Map<number, Body | undefined>;
}

/**
 * A Java file through its edits. What it has given out is its wiring facts: after a change it links those again, keeps
 * each object whose meaning is the same, and moves that object's locations. What nobody has asked for cannot matter.
 */
export class SourceFile {
  /** The files whose names were resolved by looking into this one. */
  readonly readers = new Set<SourceFile>();
  private readonly published = new Map<string, Published>();
  private publishedOutlines?: readonly ClassOutline[];
  private classes?: ReadonlyMap<string, SourceClass>;
  private readonly linked = new Map<string, LinkedClass>();

  constructor(
    public scanned: ScannedFile,
    private readonly setting: FileSetting,
  ) {}

  get container(): string {
    return this.setting.container;
  }

  classNames(): readonly string[] {
    return this.scanned.classNames();
  }

  outlines(): readonly ClassOutline[] {
    return (this.publishedOutlines ??= this.linkOutlines());
  }

  find(name: string): ClassSummary | undefined {
    const known = this.published.get(name);
    if (known) return known.summary;
    const summary = this.linkToGiveOut(name);
    if (summary) this.published.set(name, { summary, bodies: new Map() });
    return summary;
  }

  /** Without a method, that of the static initialisers. */
  body(owner: string, method?: Method): Body | undefined {
    const published = this.published.get(owner);
    if (!published) return undefined;
    const { summary, bodies } = published;
    const index = method ? placeOf(method, summary) : -1;
    if (method && index < 0) return undefined;
    if (!bodies.has(index)) bodies.set(index, this.linkBody(owner, index));
    return bodies.get(index);
  }

  view(name: string): SourceClass | undefined {
    return (this.classes ??= this.declareClasses()).get(name);
  }

  /** A summary for the linker's own use, which does not count as given out. */
  link(name: string): LinkedClass | undefined {
    const source = this.linked.has(name) ? undefined : this.view(name);
    if (source) {
      const { container, notify, lombok } = this.setting;
      this.linked.set(
        name,
        new LinkedClass(source, { container, notify, lombokConfig: () => lombok.forFile(source.file) }),
      );
    }
    return this.linked.get(name);
  }

  /** Forgets how its names were resolved. Call it for all affected files before any of them is reconciled. */
  unlink(): void {
    this.classes = undefined;
    this.linked.clear();
  }

  /** Brings what it has given out up to date, and tells whether the meaning of any of that changed. */
  reconcile(): boolean {
    let changed = false;
    if (this.publishedOutlines && !sameMeaning(this.publishedOutlines, this.linkOutlines())) {
      this.publishedOutlines = this.linkOutlines();
      changed = true;
    }
    for (const [name, published] of this.published) {
      if (!this.reconcileClass(name, published)) changed = true;
    }
    return changed;
  }

  /** Whether its meaning is the same. */
  private reconcileClass(name: string, { summary, bodies }: Published): boolean {
    const fresh = this.linkToGiveOut(name);
    const hasSameHeader = fresh !== undefined && summary.hasHeaderOf(fresh);
    if (hasSameHeader && summary.hasMembersOf(fresh)) {
      const [kept, renewed] = [[...bodies.values()], [...bodies.keys()].map((index) => this.linkBody(name, index))];
      if (sameMeaning(kept, renewed)) {
        summary.moveTo(fresh);
        moveLocations(kept, renewed);
        return true;
      }
    }
    // What is merged from annotations is kept for as long as their types are the same objects.
    if (hasSameHeader && summary.kind !== 'annotation') {
      summary.takeMembersOf(fresh);
      bodies.clear();
    } else this.published.delete(name);
    return false;
  }

  private linkToGiveOut(name: string): WorkspaceClass | undefined {
    const linked = this.link(name);
    return linked && new WorkspaceClass(linked);
  }

  private linkOutlines(): ClassOutline[] {
    return linkOutlines(this.scanned.outline, this.setting.symbolsFor(this), (name) => this.link(name));
  }

  private linkBody(owner: string, index: number): Body | undefined {
    const [source, linked] = [this.view(owner), this.link(owner)];
    if (!source || !linked) return undefined;
    const method = index < 0 ? undefined : linked.lazyMembers.at(index);
    return linkBody(source, method, (range, isExpression) => this.scanned.body(range, isExpression));
  }

  private declareClasses(): Map<string, SourceClass> {
    const { scanned } = this;
    const { path, outline } = scanned;
    const { imports, classes } = scanned.syntax(Extent.headers);
    const scope = new FileScope(outline.packageName, imports, this.setting.symbolsFor(this));
    const declared = new Map<string, SourceClass>();
    outline.types.forEach((type, index) => {
      const syntax = classes[index];
      if (syntax?.name !== type.name || declared.has(scope.qualify(type.name))) return;
      const outer = type.outer === undefined ? undefined : declared.get(scope.qualify(type.outer));
      const read = (extent: Extent): ClassSyntax | undefined => scanned.syntax(extent).classes[index];
      declared.set(scope.qualify(type.name), new SourceClass(syntax, read, type, path, scope, outer));
    });
    return declared;
  }
}

/** Among the constructors and then the methods; -1 if it is none of them. */
function placeOf(method: Method, owner: ClassSummary): number {
  const { constructors } = owner;
  return (method.name === '<init>' ? constructors : [...constructors, ...owner.methods]).indexOf(method);
}
