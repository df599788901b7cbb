import type { Field, Method } from '../../class-summary';
import type { ClassMembers } from '../../two-part-class';
import { moveLocations, sameMeaning } from '../meaning';
import type { MemberLinker } from './member-linker';
import type { LinkedMethod, Members } from './members';

/** A class's members, in two parts that are each linked at the first look. Most methods are never asked about. */
export class LazyMembers implements ClassMembers {
  private members?: Members;
  private written?: readonly LinkedMethod[];
  private allConstructors?: readonly Method[];
  private allMethods?: readonly Method[];

  constructor(private linker: MemberLinker) {}

  get fields(): readonly Field[] {
    return this.linkedMembers().fields;
  }

  get constructors(): readonly Method[] {
    return (this.allConstructors ??= plain(this.linkedMembers().constructors));
  }

  get methods(): readonly Method[] {
    return (this.allMethods ??= plain(this.linkedMethods()));
  }

  /** By its place among the constructors and then the methods. */
  at(index: number): LinkedMethod | undefined {
    const { constructors } = this.linkedMembers();
    return index < constructors.length ? constructors[index] : this.linkedMethods()[index - constructors.length];
  }

  /** Sorted. It may hold some that belong to a return type. */
  methodAnnotations(): string[] {
    const types = new Set(this.linker.annotationsOfWrittenMethods());
    for (const { method } of this.linker.mayAnnotateGenerated() ? this.linkedMembers().generated : [])
      for (const { type } of method.annotations) types.add(type);
    return [...types].sort();
  }

  /** As far as it has been linked. */
  meansSameAs(fresh: LazyMembers): boolean {
    return sameMeaning(this.partsLinkedIn(this), fresh.partsLinkedIn(this));
  }

  /** For when only the positions differ. What is yet to be linked then comes from the later text. */
  moveTo(fresh: LazyMembers): void {
    moveLocations(this.partsLinkedIn(this), fresh.partsLinkedIn(this));
    this.linker = fresh.linker;
  }

  private partsLinkedIn(other: LazyMembers): unknown[] {
    return [
      other.members && [this.fields, this.constructors, plain(this.linkedMembers().generated)],
      other.written && plain(this.writtenMethods()),
    ];
  }

  private linkedMembers(): Members {
    return (this.members ??= this.linker.members());
  }

  private writtenMethods(): readonly LinkedMethod[] {
    return (this.written ??= this.linker.writtenMethods());
  }

  private linkedMethods(): LinkedMethod[] {
    return [...this.writtenMethods(), ...this.linkedMembers().generated];
  }
}

function plain(linked: readonly LinkedMethod[]): Method[] {
  return linked.map(({ method }) => method);
}
