import { noteRead, type Fact } from '../class-memory';
import type { Annotation, ClassSummary, ClassType, Field, Method, TypeParameter } from '../class-summary';
import type { Location } from '../../model/location';
import { moveLocations, sameMeaning } from './meaning';

type Members = Pick<ClassSummary, 'fields' | 'methods' | 'constructors'>;

/**
 * A class in source, as it is given out. It stays the same object through edits of its members, so that all that was
 * worked out from its header alone still holds. A `ClassMemory` hears of each look at the members.
 */
export class WorkspaceClass implements ClassSummary {
  readonly origin = 'workspace';
  readonly name: string;
  readonly kind: ClassSummary['kind'];
  readonly modifiers: number;
  readonly container: string;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  readonly annotations: readonly Annotation[];
  readonly methodAnnotations: readonly string[];
  readonly outer?: string;
  readonly members: readonly string[];
  readonly location?: Location;
  readonly damaged?: boolean;
  #content: Members;
  #version: Fact = { changedIn: 0 };

  constructor(linked: ClassSummary) {
    this.name = linked.name;
    this.kind = linked.kind;
    this.modifiers = linked.modifiers;
    this.container = linked.container;
    this.typeParameters = linked.typeParameters;
    this.superclass = linked.superclass;
    this.interfaces = linked.interfaces;
    this.annotations = linked.annotations;
    this.methodAnnotations = annotationTypesOn(linked.methods);
    this.outer = linked.outer;
    this.members = linked.members;
    this.location = linked.location;
    this.damaged = linked.damaged;
    this.#content = { fields: linked.fields, methods: linked.methods, constructors: linked.constructors };
  }

  get fields(): readonly Field[] {
    return this.read().fields;
  }

  get methods(): readonly Method[] {
    return this.read().methods;
  }

  get constructors(): readonly Method[] {
    return this.read().constructors;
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

  private read(): Members {
    noteRead(this.#version);
    return this.#content;
  }
}

function annotationTypesOn(methods: readonly Method[]): string[] {
  const types = new Set<string>();
  for (const { annotations } of methods) for (const { type } of annotations) types.add(type);
  return [...types].sort();
}
