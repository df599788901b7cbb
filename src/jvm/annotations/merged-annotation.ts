import type { Location } from '../../model/location';
import type { Annotation, AnnotationValue } from '../class-summary';
import type { AnnotationType, AnnotationTypes } from './annotation-type';

interface Attribute {
  readonly value?: AnnotationValue;
  readonly locations?: readonly Location[];
}

/** An annotation that is present directly or through others, with `@AliasFor` applied, as in Spring's class of this name. */
export class MergedAnnotation {
  readonly type: string;
  /** 0 when written on the element itself. */
  readonly distance: number;
  /** The annotation written on the element, through which this one is present. */
  readonly root: MergedAnnotation;
  private vague?: boolean;
  private shown?: string;
  private attributes?: Map<string, Attribute>;

  constructor(
    readonly written: Annotation,
    readonly declaration: AnnotationType,
    private readonly types: AnnotationTypes,
    /** The annotation whose type this one is written on. */
    readonly parent?: MergedAnnotation,
  ) {
    this.type = written.type;
    this.distance = parent ? parent.distance + 1 : 0;
    this.root = parent?.root ?? this;
  }

  get location(): Location | undefined {
    return this.root.written.location;
  }

  value(name = 'value'): AnnotationValue | undefined {
    return this.attribute(name).value;
  }

  /** An array's items, or a single value as one item. */
  items(name = 'value'): readonly AnnotationValue[] {
    return itemsOf(this.value(name));
  }

  /** Where each of `items` is written, if that is on the element itself. */
  locations(name = 'value'): readonly Location[] {
    return this.attribute(name).locations ?? [];
  }

  /** Whether the attribute holds a constant that could not be followed. */
  isUnknown(name = 'value'): boolean {
    return this.items(name).some((item) => typeof item === 'object' && item.kind === 'unknown');
  }

  /** Whether any attribute does. */
  hasUnknown(): boolean {
    return (this.vague ??= this.declaration.attributes.some((name) => this.isUnknown(name)));
  }

  /** As it would be written. */
  show(): string {
    return (this.shown ??= showAnnotation(this.written));
  }

  /** Undefined when empty. */
  string(name = 'value'): string | undefined {
    return this.strings(name)[0] || undefined;
  }

  strings(name = 'value'): string[] {
    return this.items(name).filter((item) => typeof item === 'string');
  }

  boolean(name = 'value'): boolean | undefined {
    const value = this.value(name);
    return typeof value === 'boolean' ? value : undefined;
  }

  number(name = 'value'): number | undefined {
    const value = this.value(name);
    return typeof value === 'number' ? value : undefined;
  }

  constant(name = 'value'): string | undefined {
    const [item] = this.items(name);
    return typeof item === 'object' && item.kind === 'enum' ? item.constant : undefined;
  }

  classes(name = 'value'): string[] {
    const names: string[] = [];
    for (const item of this.items(name)) if (typeof item === 'object' && item.kind === 'class') names.push(item.name);
    return names;
  }

  annotations(name = 'value'): MergedAnnotation[] {
    return this.items(name).flatMap((item) => {
      if (typeof item !== 'object' || item.kind !== 'annotation') return [];
      const declaration = this.types.get(item.annotation.type);
      return declaration ? [new MergedAnnotation(item.annotation, declaration, this.types)] : [];
    });
  }

  private attribute(name: string): Attribute {
    let attribute = (this.attributes ??= new Map<string, Attribute>()).get(name);
    if (!attribute) this.attributes.set(name, (attribute = this.merge(name)));
    return attribute;
  }

  /** The override nearest the element wins, even with only its default. Mirrors `AnnotationTypeMapping`. */
  private merge(name: string): Attribute {
    const mirrors = this.declaration.mirrors(name);
    let override: Attribute | undefined;
    for (let above = this.parent; above; above = above.parent) {
      const overriding = above.declaration.overriding(this.type, mirrors, this.types.byConvention);
      if (overriding) override = above.attribute(overriding);
    }
    return override ?? this.ownAttribute(name, mirrors);
  }

  private ownAttribute(name: string, mirrors: readonly string[]): Attribute {
    const { values, valueLocations } = this.written;
    const given = mirrors.filter((mirror) => Object.hasOwn(values, mirror));
    const chosen =
      given.length > 1 ? given.find((each) => !sameValue(values[each], this.declaration.defaultOf(each))) : given[0];
    if (!chosen) return { value: this.declaration.defaultOf(name), locations: undefined };
    return { value: values[chosen], locations: this.parent ? undefined : valueLocations?.[chosen] };
  }
}

export function itemsOf(value: AnnotationValue | undefined): readonly AnnotationValue[] {
  if (value === undefined) return [];
  return typeof value === 'object' && value.kind === 'array' ? value.items : [value];
}

export function sameValue(a: AnnotationValue | undefined, b: AnnotationValue | undefined): boolean {
  return a === b || showValue(a) === showValue(b);
}

/** As in Java source, with qualified class names. */
export function showValue(value: AnnotationValue | undefined): string {
  const items = itemsOf(value).map(showItem);
  return items.length === 1 ? items.join() : `{${items.join(', ')}}`;
}

function showItem(item: AnnotationValue): string {
  if (typeof item !== 'object') return JSON.stringify(item);
  switch (item.kind) {
    case 'class':
      return `${item.name}.class`;
    case 'enum':
      return item.constant;
    case 'unknown':
      return item.text;
    case 'array':
      return showValue(item);
    case 'annotation':
      return showAnnotation(item.annotation);
  }
}

/** As it would be written, with its simple name. */
export function showAnnotation({ type, values }: Annotation): string {
  const entries = Object.entries(values);
  const shown = entries.map(([name, value]) =>
    name === 'value' && entries.length === 1 ? showValue(value) : `${name} = ${showValue(value)}`,
  );
  return `@${type.slice(Math.max(type.lastIndexOf('.'), type.lastIndexOf('$')) + 1)}${shown.length ? `(${shown.join(', ')})` : ''}`;
}
