import type { ClassPath } from '../../jvm/class-path';
import {
  classType,
  hasModifier,
  type Annotation,
  type ClassSummary,
  type JavaType,
  type Method,
  type Parameter,
} from '../../jvm/class-summary';
import { Hierarchy } from '../../jvm/types/hierarchy';
import type { CustomContainer, ExternalBean } from '../../model/analyser';
import type { Location } from '../../model/location';
import { Marks } from './marks';

/** A class with a component annotation, a method of one with such an annotation, or a bean from outside. */
export interface Component {
  readonly name: string;
  readonly type: JavaType;
  readonly qualifiers: readonly Annotation[];
  readonly needs: readonly Need[];
  readonly location?: Location;
}

export interface Need {
  readonly member: string;
  /** Of the beans that are wanted, without what wraps them. */
  readonly type: JavaType;
  readonly wrapper?: 'optional' | 'provider' | 'collection';
  readonly qualifiers: readonly Annotation[];
  /** It must be met before the object can exist. */
  readonly atConstruction: boolean;
  readonly location?: Location;
}

const WRAPPERS: readonly (readonly [RegExp, NonNullable<Need['wrapper']>])[] = [
  [/^java\.util\.Optional$/, 'optional'],
  [/^java\.(?:util\.(?:List|Set|Collection|Map)|lang\.Iterable)$/, 'collection'],
  [/(?:^|[.$])(?:Provider|Supplier|Lazy)$/, 'provider'],
];

/** Finds the components of a custom container among the workspace classes of one class path. */
export class ComponentFinder {
  readonly hierarchy: Hierarchy;
  private readonly components: Marks;
  private readonly injections: Marks;
  private readonly qualifiers: Marks;

  constructor(
    container: CustomContainer,
    readonly classPath: ClassPath,
  ) {
    this.hierarchy = new Hierarchy(classPath);
    this.components = new Marks(container.components, classPath);
    this.injections = new Marks(container.injections, classPath);
    this.qualifiers = new Marks(container.qualifiers ?? [], classPath);
  }

  classes(): ClassSummary[] {
    return this.classPath.containers
      .filter((container) => container.origin === 'workspace')
      .flatMap((container) => container.outlinesUnder(''))
      .filter(({ annotations }) => annotations.some((name) => this.components.includes(name)))
      .flatMap(({ name }) => this.classPath.find(name) ?? [])
      .filter((type) => !hasModifier(type, 'abstract'));
  }

  /** Where two would have one name, the later gets a number. */
  find(external: readonly ExternalBean[]): Component[] {
    const supplied = external.map(({ type, name }) => ({
      name: name ?? defaultName(type),
      type: classType(type),
      qualifiers: [],
      needs: [],
    }));
    const counts = new Map<string, number>();
    return [...this.classes().flatMap((type) => this.componentsOf(type)), ...supplied].map((component) => {
      const count = (counts.get(component.name) ?? 0) + 1;
      counts.set(component.name, count);
      return count === 1 ? component : { ...component, name: `${component.name}#${count}` };
    });
  }

  private componentsOf(type: ClassSummary): Component[] {
    const self = classType(type.name);
    const products = type.methods
      .filter((method) => method.returnType.kind !== 'primitive' && this.components.on(method).length > 0)
      .map((method) =>
        this.component(
          method,
          method.name,
          method.returnType,
          method.parameters.map((each) => this.need(each, each.type, true)),
        ),
      );
    return [this.component(type, defaultName(type.name), self, this.needsOf(type)), ...products];
  }

  private component(element: ClassSummary | Method, name: string, type: JavaType, needs: readonly Need[]): Component {
    const written = this.components
      .on(element)
      .map(({ values }) => values.value ?? values.name)
      .find((value) => typeof value === 'string');
    return { name: written || name, type, qualifiers: this.qualifiers.on(element), needs, location: element.location };
  }

  private needsOf(type: ClassSummary): Need[] {
    const { hierarchy } = this;
    const isMarked = (member: Pick<Method, 'annotations' | 'modifiers'>): boolean =>
      this.injections.on(member).length > 0 && !hasModifier(member, 'static');
    const constructor = type.constructors.find((each) => type.constructors.length === 1 || isMarked(each));
    const overridden = new Set<string>();
    const members = hierarchy.superclasses(type).flatMap((owner) => {
      const methods = owner.methods.filter((method) => isMarked(method) && !overridden.has(signatureOf(method)));
      for (const method of owner.methods) overridden.add(signatureOf(method));
      const parameters = methods.flatMap((method) =>
        // A qualifier on a setter stands for its one parameter.
        method.parameters.map((each) =>
          method.parameters.length === 1
            ? { ...each, annotations: [...each.annotations, ...method.annotations] }
            : each,
        ),
      );
      return [...owner.fields.filter(isMarked), ...parameters].map((each) =>
        this.need(each, hierarchy.memberType(each.type, owner, classType(type.name)), false),
      );
    });
    return [...(constructor?.parameters ?? []).map((each) => this.need(each, each.type, true)), ...members];
  }

  private need(element: Parameter, declared: JavaType, atConstruction: boolean): Need {
    const annotations = [...element.annotations, ...(element.typeAnnotations ?? [])];
    const mayBeAbsent = annotations.some(
      ({ type, values }) => /(?:^|\.)Nullable$/.test(type) || values.required === false || values.optional === true,
    );
    const { type, wrapper = mayBeAbsent ? 'optional' : undefined } = unwrap(declared);
    return {
      member: element.name ?? '',
      type,
      wrapper,
      qualifiers: this.qualifiers.on(element),
      atConstruction,
      location: element.location,
    };
  }
}

function unwrap(type: JavaType): Pick<Need, 'type' | 'wrapper'> {
  if (type.kind === 'array') return { type: type.element, wrapper: 'collection' };
  const inner = type.kind === 'class' ? type.args.at(-1) : undefined;
  const wrapper = type.kind === 'class' ? WRAPPERS.find(([pattern]) => pattern.test(type.name))?.[1] : undefined;
  return inner && wrapper ? { type: (inner.kind === 'wildcard' && inner.upper) || inner, wrapper } : { type };
}

function signatureOf({ name, parameters }: Method): string {
  return `${name}/${parameters.length}`;
}

function defaultName(className: string): string {
  return className.replace(/.*[.$](?=.)/, '').replace(/^./, (first) => first.toLowerCase());
}
