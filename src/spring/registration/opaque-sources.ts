import { hasModifier, identifierOf, packageOf, type ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { Location } from '../../model/location';
import type { DeclaredMethod } from '../definition/bean-definition';
import { subtypesOf } from '../reflection';
import { COMPONENT } from '../spring-names';
import { reachOf, type CodeReach } from './code-reach';
import { dottedSettings, isNamedInSettings } from './named-in-settings';
import { powersOf, sameVendor, type Powers } from './opaque-powers';
import type { Registration } from './registration';

/** Code that may register beans, and that no model describes. */
export interface OpaqueSource {
  /** A noun phrase, such as "the registrar `QueueRegistrar`". */
  readonly description: string;
  /** Its class, whose code tells what it could supply. Without one, it is judged by `packages` and `anything`. */
  readonly type?: ClassSummary;
  /** It imports classes, so it adds beans without calling the registry. */
  readonly selects?: boolean;
  /** It runs before any definition is loaded. */
  readonly isEarly?: boolean;
  /** The class whose annotations it is shown. */
  readonly importer?: ClassSummary;
  /** The workspace's `@Bean` method that makes it, and may tell it what to register. */
  readonly maker?: DeclaredMethod;
  /** It registers these classes, and no others. */
  readonly classes?: readonly string[];
  /** Any class that is one of these, or in or below one, could be its bean. */
  readonly packages?: readonly string[];
  /** It may register beans of any class under these names. */
  readonly names?: readonly string[];
  /** Nothing limits what it could supply. */
  readonly anything?: boolean;
  readonly location?: Location;
}

const REGEX_FILTER = 'org.springframework.core.type.filter.RegexPatternTypeFilter';
const DERIVES = [
  'getBeanDefinition',
  'childBeanDefinition',
  'setParentName',
  'setFactoryMethodOnBean',
  'setFactoryBeanName',
];
const INERT_ANNOTATION = /^(java|lombok)\./;

/** The opaque sources of one context, and the rule for what each could plausibly supply (docs/unknown.md). */
export class OpaqueSources {
  private readonly sources = new Map<OpaqueSource, Powers | undefined>();

  /** By importer, what tells its sources apart. An XML file may add thousands. */
  private readonly keys = new Map<ClassSummary | undefined, Set<string>>();

  private readonly suppliers = new Map<string, OpaqueSource | undefined>();

  constructor(private readonly registration: Registration) {}

  get first(): OpaqueSource | undefined {
    return this.sources.keys().next().value;
  }

  add(source: OpaqueSource): void {
    const { description, importer, classes, packages, names } = source;
    const key = [description, classes, packages, names].join(';');
    const known = this.keys.get(importer) ?? new Set();
    if (known.has(key)) return;
    this.keys.set(importer, known.add(key));
    this.sources.set(source, undefined);
    this.suppliers.clear();
  }

  takeAll(other: OpaqueSources): void {
    for (const source of other.sources.keys()) this.add(source);
  }

  /** Drops what has been read from the sources' code and the workspace's classes. */
  forget(): void {
    for (const source of this.sources.keys()) this.sources.set(source, undefined);
    this.suppliers.clear();
  }

  /** A source that may register a bean at all, and so a bean of any name. */
  anySupplier(): OpaqueSource | undefined {
    return this.find((_, powers) => powers.registers) ?? this.registration.parent?.opaque.anySupplier();
  }

  /** A source that could plausibly supply a bean of this name: one that spells a part of it, or makes names up. */
  supplierOfName(name: string): OpaqueSource | undefined {
    const spells = ({ strings }: Powers): boolean =>
      [...strings].some((text) => text.length > 3 && name.includes(text));
    const own = this.find(
      (source, powers) =>
        powers.registers &&
        (source.type?.origin !== 'library' || powers.searches || name.includes('.') || spells(powers)),
    );
    return own ?? this.registration.parent?.opaque.supplierOfName(name);
  }

  /** A source that spells out this very name for a bean. */
  declarerOf(name: string): OpaqueSource | undefined {
    const own = [...this.sources.keys()].find(({ names }) => names?.includes(name));
    return own ?? this.registration.parent?.opaque.declarerOf(name);
  }

  /** A source that could plausibly supply a bean of this class. */
  supplierOf(className: string): OpaqueSource | undefined {
    if (!this.suppliers.has(className)) {
      this.suppliers.set(
        className,
        this.find((source, powers) => powers.registers && this.couldSupply(source, powers, className)),
      );
    }
    const own = this.suppliers.get(className);
    return own ?? this.registration.parent?.opaque.supplierOf(className);
  }

  /** A source whose own code names a class that would be a bean of this class. */
  evidentSupplierOf(className: string): OpaqueSource | undefined {
    return this.find((source, powers) => source.anything === true || powers.isBoundless || powers.makes.has(className));
  }

  /** A source whose code calls one of these methods, such as `setPrimary`. */
  callerOf(...methods: string[]): OpaqueSource | undefined {
    return this.find((_, powers) => methods.some((method) => powers.calls.has(method)));
  }

  /** Whether the workspace's own code calls one of them. No library's code is read for this. */
  isCalledByWorkspace(...methods: string[]): boolean {
    return this.ownCode().some(({ calls }) => methods.some((method) => calls.has(method)));
  }

  ownCode(onlyEarly = false): CodeReach[] {
    return [...this.sources.keys()].flatMap(({ type, isEarly }) =>
      type?.origin === 'workspace' && (isEarly || !onlyEarly) ? reachOf(this.registration, type) : [],
    );
  }

  /** The first source that passes this test. The code of libraries is read for it. */
  find(test: (source: OpaqueSource, powers: Powers) => boolean): OpaqueSource | undefined {
    for (const [source, known] of this.sources) {
      const powers = known ?? powersOf(this.registration, source);
      this.sources.set(source, powers);
      if (test(source, powers)) return source;
    }
    return undefined;
  }

  private couldSupply(source: OpaqueSource, powers: Powers, className: string): boolean {
    if (source.anything || powers.isBoundless || powers.makes.has(className)) return true;
    const { classPath } = this.registration;
    const wanted = classPath.find(className);
    const isInItsFile = (name: string): boolean =>
      classPath.mentioning(identifierOf(name)).some((type) => type === source.type);
    const mayPassOn = powers.passesOn && source.type?.origin === 'workspace';
    if (mayPassOn && isInItsFile(className)) return true;
    if (source.type?.origin === 'workspace' && this.couldDerive(powers, className)) return true;
    if (powers.addsPackages && wanted && [wanted, ...subtypesOf(this.registration, className)].some(mayBeProxied))
      return true;
    if (wanted?.origin !== 'workspace') return powers.searches || sameVendor(source.type?.name, className);
    const implementations = [wanted, ...subtypesOf(this.registration, className)];
    if (mayPassOn && implementations.some(({ name }) => isInItsFile(name))) return true;
    const isInAnEnum = ({ name }: ClassSummary): boolean =>
      powers.enums.some((each) => classPath.mentioning(identifierOf(name)).includes(each));
    if (implementations.some(isInAnEnum)) return true;
    if (implementations.some(({ name }) => isNamedInSettings(this.registration, name))) return true;
    if (!powers.searches) return false;
    // With nothing to instantiate, the bean could only be a proxy that code makes.
    if (implementations.every((each) => hasModifier(each, 'abstract'))) return true;
    return implementations.some((each) => this.couldBeFound(source, powers, each));
  }

  /** Whether a definition that it copies from, or has a method of, a bean that it names could be one of this class. */
  private couldDerive({ calls, strings }: Powers, className: string): boolean {
    const { registry, hierarchy } = this.registration;
    const named = DERIVES.some((call) => calls.has(call))
      ? [...strings].flatMap((name) => registry.find(name) ?? [])
      : [];
    return named.some(({ type }) => {
      const methods = hierarchy
        .ancestry(erasure(type))
        .flatMap((owner) => owner.methods.filter(({ name }) => strings.has(name)));
      return [type, ...methods.map(({ returnType }) => returnType)].some((each) => hierarchy.isA(each, className));
    });
  }

  /** Whether a search by this source could come upon the class. */
  private couldBeFound(source: OpaqueSource, powers: Powers, type: ClassSummary): boolean {
    const packages = [...(source.packages ?? []), ...powers.strings];
    const scansComponents = powers.calls.has('scan') || powers.calls.has('doScan');
    return (
      packages.some((name) => name !== '' && `${type.name}.`.startsWith(`${name.replace(/\.?\*+$/, '')}.`)) ||
      (scansComponents && this.registration.annotations.has(type, COMPONENT)) ||
      powers.strings.has(type.name) ||
      this.isMarkedFor(source, powers, type) ||
      isSpeltBy(powers, type) ||
      dottedSettings(this.registration).includes(packageOf(type.name))
    );
  }

  private isMarkedFor({ type: code }: OpaqueSource, powers: Powers, type: ClassSummary): boolean {
    const { hierarchy, annotations } = this.registration;
    const annotationTypes = type.annotations.flatMap((each) => [each.type, ...annotations.implied(each.type)]);
    const isVendors = (name: string): boolean =>
      code?.origin !== 'workspace' && !this.isWorkspace(name) && sameVendor(code?.name, name);
    return [
      ...annotationTypes.filter((name) => !INERT_ANNOTATION.test(name)),
      ...hierarchy.supertypes(type.name).types.keys(),
    ].some((name) => powers.classes.has(name) || isVendors(name));
  }

  private isWorkspace(className: string): boolean {
    return this.registration.classPath.find(className)?.origin === 'workspace';
  }
}

/** A repository extends a library's interface, and a mapper or a gateway is annotated. */
function mayBeProxied({ kind, interfaces, annotations }: ClassSummary): boolean {
  return kind === 'interface' && interfaces.length + annotations.length > 0;
}

/** A filter may go by a part of the class's name. */
function isSpeltBy({ strings, calls, classes }: Powers, { name }: ClassSummary): boolean {
  const goesByName = (calls.has('getClassName') && calls.has('addIncludeFilter')) || classes.has(REGEX_FILTER);
  const words = goesByName
    ? [...strings].flatMap((text) => (/\s/.test(text) ? [] : (text.match(/[A-Z]\w{2,}/g) ?? [])))
    : [];
  return words.some((word) => name.includes(word));
}
