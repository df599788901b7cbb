import type { Location } from '../../model/location';
import { noteRead, type Fact } from '../class-memory';
import { TwoPartClass, type ClassMembers } from '../two-part-class';
import type { LazyMembers } from './link/lazy-members';
import type { LinkedClass } from './link/link-class';
import { moveLocations, sameMeaning } from './meaning';

/**
 * A class in source, as it is given out. It stays the same object through edits of its members, so that all that was
 * worked out from its header alone still holds. A `ClassMemory` hears of each look at the members.
 */
export class WorkspaceClass extends TwoPartClass {
  readonly origin = 'workspace';
  readonly location: Location;
  #linked: LinkedClass;
  #members: LazyMembers;
  #version: Fact = { changedIn: 0 };
  // These two count as part of the header once they have been asked for.
  #damaged?: boolean;
  #methodAnnotations?: readonly string[];

  constructor(linked: LinkedClass) {
    super(linked, linked.container);
    this.location = linked.location;
    this.#linked = linked;
    this.#members = linked.lazyMembers;
  }

  get damaged(): true | undefined {
    return (this.#damaged ??= this.#linked.damaged) || undefined;
  }

  get methodAnnotations(): readonly string[] {
    return (this.#methodAnnotations ??= this.#linked.methodAnnotations);
  }

  hasHeaderOf(fresh: WorkspaceClass): boolean {
    return (
      sameMeaning(this, fresh) &&
      (this.#damaged === undefined || this.damaged === fresh.damaged) &&
      (this.#methodAnnotations === undefined || sameMeaning(this.methodAnnotations, fresh.methodAnnotations))
    );
  }

  hasMembersOf(fresh: WorkspaceClass): boolean {
    return this.#members.meansSameAs(fresh.#members);
  }

  /** For when only the positions differ. */
  moveTo(fresh: WorkspaceClass): void {
    this.takeHeaderOf(fresh);
    this.#members.moveTo(fresh.#members);
  }

  /** For when the header is the same but for its positions. */
  takeMembersOf(fresh: WorkspaceClass): void {
    this.takeHeaderOf(fresh);
    this.#members = fresh.#members;
    this.#version.changedIn = Infinity;
    this.#version = { changedIn: 0 };
  }

  protected content(): ClassMembers {
    noteRead(this.#version);
    return this.#members;
  }

  private takeHeaderOf(fresh: WorkspaceClass): void {
    moveLocations(this, fresh);
    this.#linked = fresh.#linked;
  }
}
