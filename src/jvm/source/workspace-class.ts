import type { Location } from '../../model/location';
import { noteRead, type Fact } from '../class-memory';
import type { ClassSummary, Method } from '../class-summary';
import { TwoPartClass, type ClassMembers } from '../two-part-class';
import { moveLocations, sameMeaning } from './meaning';

/**
 * A class in source, as it is given out. It stays the same object through edits of its members, so that all that was
 * worked out from its header alone still holds. A `ClassMemory` hears of each look at the members.
 */
export class WorkspaceClass extends TwoPartClass {
  readonly origin = 'workspace';
  readonly methodAnnotations: readonly string[];
  readonly location?: Location;
  readonly damaged?: boolean;
  #content: ClassMembers;
  #version: Fact = { changedIn: 0 };

  constructor(linked: ClassSummary) {
    super(linked, linked.container);
    this.methodAnnotations = annotationTypesOn(linked.methods);
    this.location = linked.location;
    this.damaged = linked.damaged;
    this.#content = { fields: linked.fields, methods: linked.methods, constructors: linked.constructors };
  }

  hasHeaderOf(fresh: WorkspaceClass): boolean {
    return sameMeaning(this, fresh);
  }

  hasMembersOf(fresh: WorkspaceClass): boolean {
    return sameMeaning(this.#content, fresh.#content);
  }

  /** For when only the positions differ. */
  moveTo(fresh: WorkspaceClass): void {
    moveLocations([this, this.#content], [fresh, fresh.#content]);
  }

  /** For when the header is the same but for its positions. */
  takeMembersOf(fresh: WorkspaceClass): void {
    moveLocations(this, fresh);
    this.#content = fresh.#content;
    this.#version.changedIn = Infinity;
    this.#version = { changedIn: 0 };
  }

  protected content(): ClassMembers {
    noteRead(this.#version);
    return this.#content;
  }
}

function annotationTypesOn(methods: readonly Method[]): string[] {
  const types = new Set<string>();
  for (const { annotations } of methods) for (const { type } of annotations) types.add(type);
  return [...types].sort();
}
