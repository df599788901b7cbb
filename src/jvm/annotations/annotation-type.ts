import type { ClassLookup } from '../class-path';
import type { Annotation, AnnotationValue, ClassSummary, Method } from '../class-summary';

const ALIAS_FOR = 'org.springframework.core.annotation.AliasFor';

/** Spring's `AnnotationFilter.PLAIN`: these are never searched. */
export function isPlain({ type }: Annotation): boolean {
  return /^(java\.lang\.|org\.springframework\.lang\.|kotlin\.)/.test(type);
}

interface AttributeName {
  readonly type: string;
  readonly name: string;
}

/** The annotation types of one class path. */
export class AnnotationTypes {
  private readonly known = new Map<string, AnnotationType | null>();

  constructor(
    private readonly classes: ClassLookup,
    /** An attribute overrides a meta-annotation's attribute of the same name without `@AliasFor`. */
    readonly byConvention: boolean,
  ) {}

  get(name: string): AnnotationType | undefined {
    let type = this.known.get(name);
    if (type === undefined) {
      const summary = this.classes.find(name);
      this.known.set(name, (type = summary?.kind === 'annotation' ? new AnnotationType(summary, this) : null));
    }
    return type ?? undefined;
  }
}

/** An annotation's declaration: its attributes and the aliases among them. */
export class AnnotationType {
  readonly retained: boolean;
  readonly inherited: boolean;
  readonly repeatable: boolean;
  readonly attributes: readonly string[];
  /** Those on the declaration that are searched. */
  readonly metaAnnotations: readonly Annotation[];
  private readonly aliases = new Map<string, AttributeName>();
  private readonly defaults = new Map<string, AnnotationValue | undefined>();
  private readonly mirrorSets = new Map<string, readonly string[]>();

  constructor(
    readonly summary: ClassSummary,
    private readonly types: AnnotationTypes,
  ) {
    const policy = this.meta('Retention')?.values.value;
    this.retained = typeof policy === 'object' && policy.kind === 'enum' && policy.constant === 'RUNTIME';
    this.inherited = this.meta('Inherited') !== undefined;
    this.repeatable = this.meta('Repeatable') !== undefined;
    this.metaAnnotations = summary.annotations.filter((annotation) => !isPlain(annotation));
    this.attributes = summary.methods.map((method) => method.name);
    for (const method of summary.methods) {
      this.defaults.set(method.name, method.defaultValue);
      const target = aliasOf(summary, method);
      if (target) this.aliases.set(method.name, target);
    }
  }

  defaultOf(attribute: string): AnnotationValue | undefined {
    return this.defaults.get(attribute);
  }

  isAlias(attribute: string): boolean {
    return this.aliases.has(attribute);
  }

  /** The attribute, and those of this type that always have the same value. */
  mirrors(attribute: string): readonly string[] {
    let mirrors = this.mirrorSets.get(attribute);
    if (!mirrors) {
      const end = this.endOfAliases(attribute);
      const others = this.aliases.size > 0 ? this.attributes.filter((other) => other !== attribute) : [];
      mirrors = [attribute, ...others.filter((other) => this.endOfAliases(other) === end)];
      this.mirrorSets.set(attribute, mirrors);
    }
    return mirrors;
  }

  /** The attribute of this type that overrides one of `attributes` in the meta-annotation `type`. */
  overriding(type: string, attributes: readonly string[], byConvention: boolean): string | undefined {
    for (const [name, target] of this.aliases) {
      if (target.type === type && attributes.includes(target.name)) return name;
    }
    return byConvention ? attributes.find((name) => name !== 'value' && this.attributes.includes(name)) : undefined;
  }

  /** A key shared by all attributes whose aliases lead to one place. */
  private endOfAliases(attribute: string): string | undefined {
    const path: string[] = [];
    let at: AttributeName | undefined = { type: this.summary.name, name: attribute };
    while (at) {
      const key = `${at.type}#${at.name}`;
      if (path.includes(key)) return path.slice(path.indexOf(key)).sort()[0];
      path.push(key);
      at = this.types.get(at.type)?.aliases.get(at.name);
    }
    return path.at(-1);
  }

  private meta(name: string): Annotation | undefined {
    return this.summary.annotations.find((annotation) => annotation.type === `java.lang.annotation.${name}`);
  }
}

function aliasOf(owner: ClassSummary, method: Method): AttributeName | undefined {
  const values = method.annotations.find((annotation) => annotation.type === ALIAS_FOR)?.values;
  if (!values) return undefined;
  const name = values.attribute || values.value;
  const type =
    typeof values.annotation === 'object' && values.annotation.kind === 'class' ? values.annotation.name : '';
  return {
    type: type && type !== 'java.lang.annotation.Annotation' ? type : owner.name,
    name: typeof name === 'string' && name ? name : method.name,
  };
}
