import type { ClassSummary } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { DeclaredMethod } from '../definition/bean-definition';
import { isSpringsOwn } from '../reflection';
import { reachOf, type ClassCode } from './code-reach';
import { powersOf, type Powers } from './opaque-powers';
import { couldSupply } from './opaque-supply';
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
  /** The workspace's `@Bean` methods that make it, and may tell it what to register. */
  readonly makers?: readonly DeclaredMethod[];
  /** It registers these classes, and no others. */
  readonly classes?: readonly string[];
  /** Any class that is one of these, or in or below one, could be its bean. */
  readonly packages?: readonly string[];
  /** It may scan any package for components. */
  readonly scans?: boolean;
  /** It may register beans of any class under these names. */
  readonly names?: readonly string[];
  /** Nothing limits what it could supply. */
  readonly anything?: boolean;
  readonly location?: Location;
}

/** The opaque sources of one context. */
export class OpaqueSources {
  private readonly sources = new Map<OpaqueSource, Powers | undefined>();

  /** By importer, what tells its sources apart. An XML file may add thousands. */
  private readonly keys = new Map<ClassSummary | undefined, Set<string>>();

  private readonly suppliers = new Map<string, OpaqueSource | undefined>();

  constructor(private readonly registration: Registration) {}

  /** One that runs with the definitions at hand, if there is any. */
  get first(): OpaqueSource | undefined {
    const all = [...this.sources.keys()];
    return all.find(({ isEarly }) => !isEarly) ?? all[0];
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
        this.find((source, powers) => powers.registers && couldSupply(this.registration, source, powers, className)),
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

  ownCode(): ClassCode[] {
    return this.codeOf((type) => type.origin === 'workspace');
  }

  /** Spring's own edit only their own beans. */
  libraryCode(): ClassCode[] {
    return this.codeOf((type) => type.origin === 'library' && !isSpringsOwn(type));
  }

  earlyCode(): ClassCode[] {
    return this.codeOf((type, { isEarly }) => isEarly === true && type.origin !== 'builtin' && !isSpringsOwn(type));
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

  private codeOf(isWanted: (type: ClassSummary, source: OpaqueSource) => boolean): ClassCode[] {
    return [...this.sources.keys()].flatMap((source) =>
      source.type && isWanted(source.type, source) ? reachOf(this.registration, source.type) : [],
    );
  }
}
