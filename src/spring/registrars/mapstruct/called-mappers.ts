import {
  classType,
  hasModifier,
  type Annotation,
  type ClassSummary,
  type JavaType,
  type Method,
} from '../../../jvm/class-summary';
import { isAssignable } from '../../../jvm/types/assignability';
import type { Hierarchy } from '../../../jvm/types/hierarchy';
import { erasedSignature, erasure, isVoid, partsOf, showType, unresolvedPart } from '../../../jvm/types/java-type';
import type { Truth } from '../../../model/truth';
import { decapitalize } from '../../definition/bean-name';
import { textsOf, writtenOn } from './written-values';

const CALLBACKS = ['BeforeMapping', 'AfterMapping', 'ObjectFactory', 'Condition'];
/** These change which properties are mapped, or through what, in ways that are not followed. */
const UNFOLLOWED = /\.(Inherit(Inverse)?Configuration|(Bean|Iterable|Map|Subclass)Mappings?)$/;
const NO_SOURCE = ['constant', 'expression'];
const MOST_CONVERSIONS = 2_000;

/** A method that maps one object, with its types as the mapper that holds it sees them. */
interface MappingMethod {
  readonly holder: ClassSummary;
  readonly method: Method;
  readonly sources: readonly { readonly name?: string; readonly type: JavaType }[];
  readonly target: JavaType;
}

interface Conversion {
  readonly from: JavaType;
  readonly to: JavaType;
  readonly mapping?: Annotation;
}

/** For each class in a mapper's `uses`, whether the generated code calls an instance method of it. */
export function calledMappers(
  hierarchy: Hierarchy,
  mapper: ClassSummary,
  used: readonly ClassSummary[],
): Map<ClassSummary, Truth> {
  if (used.length === 0) return new Map();
  const walk = new MappingWalk(hierarchy, mapper, used);
  return new Map(used.map((type) => [type, walk.calls(type)]));
}

/** Follows each abstract method from property to property, as MapStruct does when it picks methods by their types. */
class MappingWalk {
  private readonly methods: readonly MappingMethod[];
  private readonly called = new Set<ClassSummary>();
  private readonly typesMet = new Set<string>();
  private isComplete = true;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly mapper: ClassSummary,
    used: readonly ClassSummary[],
  ) {
    this.methods = [mapper, ...used].flatMap((holder) => methodsOf(hierarchy, holder));
    const generated = this.methods.filter(({ holder, method }) => holder === mapper && hasModifier(method, 'abstract'));
    const pending = generated.flatMap((method) => this.conversionsOf(method));
    const seen = new Set<string>();
    for (const conversion of pending) {
      const key = `${showType(conversion.from)} ${showType(conversion.to)} ${qualifiersOf(conversion.mapping)}`;
      if (seen.size >= MOST_CONVERSIONS) this.isComplete = false;
      else if (!seen.has(key)) pending.push(...this.convert(conversion));
      seen.add(key);
    }
  }

  calls(holder: ClassSummary): Truth {
    if (this.called.has(holder)) return true;
    const mayBeCalled = ({ method, sources, target }: MappingMethod): boolean =>
      !this.isComplete ||
      method.typeParameters.length > 0 ||
      CALLBACKS.some((name) => writtenOn(method, name).length > 0) ||
      [target, ...sources.map(({ type }) => type)].some((type) => this.typesMet.has(erasure(type)));
    const own = this.methods.filter((each) => each.holder === holder && !hasModifier(each.method, 'static'));
    return own.some(mayBeCalled) ? 'unknown' : false;
  }

  private conversionsOf({ method, sources, target }: MappingMethod): Conversion[] {
    if (method.annotations.some(({ type }) => UNFOLLOWED.test(type) || !/^(org\.mapstruct|java)\./.test(type))) {
      this.isComplete = false;
      return [];
    }
    return this.partsOf(sources, target, writtenOn(method, 'Mapping'));
  }

  /** Picks a method if one fits, and otherwise gives the conversions of the parts. */
  private convert({ from, to, mapping }: Conversion): Conversion[] {
    if (unresolvedPart(from) || unresolvedPart(to)) {
      this.isComplete = false;
      return [];
    }
    const qualifiers = qualifiersOf(mapping);
    const fitting = this.methods.filter((each) => this.fits(each, from, to, qualifiers));
    const [chosen] = fitting;
    if (chosen && fitting.every(({ holder }) => holder === chosen.holder)) {
      if (chosen.holder !== this.mapper && !hasModifier(chosen.method, 'static')) this.called.add(chosen.holder);
      return [];
    }
    // Two methods may be chained, or one chosen among several, in ways that are not followed.
    for (const part of [...partsOf(from), ...partsOf(to)]) this.typesMet.add(erasure(part));
    if (chosen) return [];
    const isCollection = elementOf(this.hierarchy, to) !== undefined;
    if (!isCollection && (qualifiers.length > 0 || isAssignable(this.hierarchy, to, from))) return [];
    return this.partsOf([{ type: from }], to, []).map((part) => (isCollection ? { ...part, mapping } : part));
  }

  private fits(
    { method, sources, target }: MappingMethod,
    from: JavaType,
    to: JavaType,
    qualifiers: string[],
  ): boolean {
    const names = writtenOn(method, 'Named').flatMap((named) => textsOf(named, 'value'));
    const isSelected = qualifiers.length > 0 ? names.some((name) => qualifiers.includes(name)) : names.length === 0;
    const [source, ...others] = sources;
    if (!isSelected || !source || others.length > 0 || isVoid(method.returnType)) return false;
    if (method.typeParameters.length > 0 || CALLBACKS.some((name) => writtenOn(method, name).length > 0)) return false;
    return isAssignable(this.hierarchy, source.type, from) && isAssignable(this.hierarchy, to, target);
  }

  private partsOf(sources: MappingMethod['sources'], target: JavaType, mappings: readonly Annotation[]): Conversion[] {
    const { hierarchy } = this;
    if ([target, ...sources.map(({ type }) => type)].some(unresolvedPart)) this.isComplete = false;
    const [from, to] = [sources[0] && elementOf(hierarchy, sources[0].type), elementOf(hierarchy, target)];
    if (from && to) return [{ from, to }];
    const paths = mappings.map((mapping) => textsOf(mapping, 'target')[0] ?? '');
    if (paths.some((path) => path.includes('.'))) this.isComplete = false;
    return [...propertiesOf(hierarchy, target, 'written')].flatMap(([name, type]): Conversion[] => {
      const mapping = mappings[paths.indexOf(name)];
      if (paths.some((path) => path.startsWith(`${name}.`)) || mapping?.values.ignore === true) return [];
      if (NO_SOURCE.some((attribute) => mapping?.values[attribute] !== undefined)) return [];
      const source = this.typeAt(sources, textsOf(mapping, 'source')[0] ?? name);
      return source ? [{ from: source, to: type, mapping }] : [];
    });
  }

  /** A path starts at a parameter's name, or at a property of any parameter. */
  private typeAt(sources: MappingMethod['sources'], path: string): JavaType | undefined {
    const follow = (start: JavaType, names: readonly string[]): JavaType | undefined =>
      names.reduce<JavaType | undefined>((at, name) => at && propertiesOf(this.hierarchy, at, 'read').get(name), start);
    const [first, ...rest] = path.split('.');
    return [
      ...sources.map(({ type }) => follow(type, path.split('.'))),
      ...sources.filter(({ name }) => name === first).map(({ type }) => follow(type, rest)),
    ].find((type) => type !== undefined);
  }
}

function qualifiersOf(mapping: Annotation | undefined): string[] {
  return [...textsOf(mapping, 'qualifiedByName'), ...textsOf(mapping, 'qualifiedBy')];
}

/** An override hides what it overrides. */
function methodsOf(hierarchy: Hierarchy, holder: ClassSummary): MappingMethod[] {
  const methods = new Map<string, MappingMethod>();
  for (const owner of hierarchy.ancestry(holder.name)) {
    const seenFromHolder = (type: JavaType): JavaType => hierarchy.memberType(type, owner, classType(holder.name));
    for (const method of owner.methods.filter((each) => !hasModifier(each, 'private'))) {
      const parameters = method.parameters.map((each) => ({ ...each, type: seenFromHolder(each.type) }));
      const key = `${method.name} ${erasedSignature(parameters)}`;
      const updated = parameters.find((each) => writtenOn(each, 'MappingTarget').length > 0);
      const sources = parameters.filter((each) => each !== updated && writtenOn(each, 'Context').length === 0);
      const target = updated?.type ?? seenFromHolder(method.returnType);
      if (!methods.has(key)) methods.set(key, { holder, method, sources, target });
    }
  }
  return [...methods.values()];
}

function elementOf(hierarchy: Hierarchy, type: JavaType): JavaType | undefined {
  if (type.kind === 'array') return type.element;
  const holders = ['java.lang.Iterable', 'java.util.Map', 'java.util.stream.Stream'];
  return holders.map((name) => hierarchy.asSuper(type, name)?.args.at(-1)).find(Boolean);
}

/** Fields stand for the accessors and builder methods that Lombok and records give them. */
function propertiesOf(hierarchy: Hierarchy, type: JavaType, use: 'read' | 'written'): Map<string, JavaType> {
  const properties = new Map<string, JavaType>();
  for (const owner of hierarchy.ancestry(erasure(type)).filter(({ name }) => !name.startsWith('java.'))) {
    const accessors = owner.methods.flatMap(({ name, parameters, returnType, modifiers }) => {
      const property = (use === 'read' ? /^(?:get|is)([A-Z].*)/ : /^set([A-Z].*)/).exec(name)?.[1];
      const held = use === 'read' ? returnType : parameters[0]?.type;
      return property && held ? [{ name: decapitalize(property), type: held, modifiers }] : [];
    });
    for (const member of [...accessors, ...owner.fields]) {
      if (hasModifier(member, 'static') || properties.has(member.name)) continue;
      properties.set(member.name, hierarchy.memberType(member.type, owner, type));
    }
  }
  return properties;
}
