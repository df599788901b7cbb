import type { ClassLookup } from '../class-path';
import type { Annotation, ClassSummary, Method } from '../class-summary';
import { AnnotationTypes, isPlain } from './annotation-type';
import { itemsOf, MergedAnnotation } from './merged-annotation';

export interface Annotated {
  readonly annotations: readonly Annotation[];
}

/** Above any real annotation; a workspace's own could otherwise multiply without bound. */
const MOST_META_ANNOTATIONS = 2000;

const NONE: readonly MergedAnnotation[] = [];

/** What is present at run time on the elements of one class path: Spring's `MergedAnnotations`. */
export class Annotations {
  readonly types: AnnotationTypes;
  private merged = new WeakMap<readonly Annotation[], readonly MergedAnnotation[]>();
  private readonly reach = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly classes: ClassLookup,
    byConvention: boolean,
  ) {
    this.types = new AnnotationTypes(classes, byConvention);
  }

  /** Nearest first, with repeated annotations taken out of their containers. */
  on(element: Annotated): readonly MergedAnnotation[] {
    if (element.annotations.length === 0) return NONE;
    let merged = this.merged.get(element.annotations);
    if (!merged) this.merged.set(element.annotations, (merged = this.merge(element.annotations)));
    return merged;
  }

  /** The same, followed by the `@Inherited` annotations of its superclasses. */
  withInherited(type: ClassSummary): readonly MergedAnnotation[] {
    if (!type.superclass) return this.on(type);
    const all = [...this.on(type)];
    const seen = new Set([type]);
    for (let at = this.superclassOf(type); at && !seen.has(at); at = this.superclassOf(at)) {
      seen.add(at);
      const hidden = new Set(all.map((annotation) => annotation.root.type));
      all.push(...this.on(at).filter(({ root }) => root.declaration.inherited && !hidden.has(root.type)));
    }
    return all;
  }

  get(element: Annotated, type: string): MergedAnnotation | undefined {
    return this.has(element, type) ? this.on(element).find((annotation) => annotation.type === type) : undefined;
  }

  all(element: Annotated, type: string): MergedAnnotation[] {
    return this.on(element).filter((annotation) => annotation.type === type);
  }

  has(element: Annotated, type: string): boolean {
    for (const annotation of element.annotations) if (this.implied(annotation.type).has(type)) return true;
    return false;
  }

  /** The class's own methods on which the annotation is present. */
  methodsWith(owner: ClassSummary, type: string): Method[] {
    if ((owner.methodAnnotations ?? owner.memberAnnotations)?.every((written) => !this.implied(written).has(type)))
      return [];
    return owner.methods.filter((method) => this.has(method, type));
  }

  /** The types that are present wherever an annotation of this type is written. */
  implied(type: string): ReadonlySet<string> {
    let implied = this.reach.get(type);
    if (!implied) {
      implied = new Set(this.merge([{ type, values: {} }]).map((annotation) => annotation.type));
      this.reach.set(type, implied);
    }
    return implied;
  }

  /** Annotations in workspace source whose own type was not found, so that they may mean anything. */
  unresolvedOn(element: Annotated): Annotation[] {
    if (element.annotations.length === 0) return [];
    const viaOwn = this.on(element).flatMap(({ declaration: { summary } }) =>
      summary.origin === 'workspace' ? summary.annotations : [],
    );
    return [...element.annotations, ...viaOwn].filter((annotation) => annotation.unresolved);
  }

  /** Gives back the memory of what `on` has found. */
  forgetElements(): void {
    this.merged = new WeakMap();
  }

  private merge(written: readonly Annotation[]): MergedAnnotation[] {
    const merged: MergedAnnotation[] = [];
    for (const annotation of written) this.addPresent(merged, annotation);
    for (const parent of merged) {
      if (merged.length > MOST_META_ANNOTATIONS) break;
      for (const meta of parent.declaration.metaAnnotations)
        if (!isOnPath(parent, meta.type)) this.addPresent(merged, meta, parent);
    }
    return merged;
  }

  private addPresent(merged: MergedAnnotation[], annotation: Annotation, parent?: MergedAnnotation): void {
    const declaration = isPlain(annotation) ? undefined : this.types.get(annotation.type);
    if (!declaration?.retained) return;
    merged.push(new MergedAnnotation(annotation, declaration, this.types, parent));
    for (const item of itemsOf(annotation.values.value)) {
      if (typeof item === 'object' && item.kind === 'annotation' && this.types.get(item.annotation.type)?.repeatable)
        this.addPresent(merged, item.annotation, parent);
    }
  }

  private superclassOf(type: ClassSummary): ClassSummary | undefined {
    return type.superclass && this.classes.find(type.superclass.name);
  }
}

function isOnPath(annotation: MergedAnnotation, type: string): boolean {
  for (let at: MergedAnnotation | undefined = annotation; at; at = at.parent) if (at.type === type) return true;
  return false;
}
