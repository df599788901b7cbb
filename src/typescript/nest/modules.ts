import type ts from 'typescript';
import { some, type Truth } from '../../model/truth';
import { callLater } from '../evaluator/calls';
import { lineageOf } from '../evaluator/classes';
import { classAnnotation } from '../evaluator/decorators';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { RAW_METADATA } from '../evaluator/globals';
import { getMember } from '../evaluator/members';
import { truthOf } from '../evaluator/operators';
import {
  Choice,
  ClassValue,
  Foreign,
  ObjectValue,
  Uninitialised,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from '../evaluator/values';
import type { FileCycle, Finding } from '../findings';
import { alternativesOf, gapOf, gapOfToken, handedTo, listedIn, propertyOf, type Gap } from '../tokens';
import type { Provider } from './providers';

const MAX_MODULES = 20_000;

type ListName = 'imports' | 'providers' | 'controllers' | 'exports';

export interface ModuleLink {
  readonly module: NestModule;
  readonly certain: boolean;
  readonly node?: ts.Node;
}

/** One instance of a module: a class, or a class with the additions of one dynamic module. */
export class NestModule {
  readonly imports: ModuleLink[] = [];
  /** More than one for a token when a condition decides which is registered. */
  readonly providers = new Map<Value, Provider[]>();
  /** What Nest builds here but lets nothing inject: controllers, enhancers, middleware and the module class. */
  readonly consumers: Provider[] = [];
  readonly providerGaps: Gap[] = [];
  /** Whether each token or module class is surely exported. */
  readonly exports = new Map<Value, boolean>();
  readonly exportGaps: Gap[] = [];
  /** Whether it is surely part of the application. */
  certain = false;

  constructor(
    private readonly ev: Evaluator,
    readonly type: ClassValue,
    readonly dynamic?: ObjectValue,
    /** The nearest place in the workspace that brings it in. */
    readonly site?: ts.Node,
    /** The call into a library that it came from. */
    readonly via?: Foreign,
  ) {}

  get name(): string {
    return this.type.name;
  }

  get global(): Truth {
    const { ev, dynamic } = this;
    const flag = dynamic && propertyOf(dynamic, 'global');
    const isMarked = lineageOf(ev, this.type).classes.some((each) => classAnnotation(ev, each, 'Global'));
    return some([isMarked, flag?.certain === false ? 'unknown' : truthOf(ev, flag?.value)]);
  }

  /** The object in `@Module({ … })`, where a fix can add to the lists. */
  get literal(): ts.ObjectLiteralExpression | undefined {
    const node = classAnnotation(this.ev, this.type, 'Module')?.args[0]?.node;
    return node && this.ev.sources.owns(node) && this.ev.ts.isObjectLiteralExpression(node) ? node : undefined;
  }

  /** The class's list, which a subclass inherits unless it has its own, and then the dynamic module's. */
  listed(name: ListName): Entry[] {
    const { ev, type, dynamic } = this;
    const inherited = lineageOf(ev, type).classes.flatMap((each) => declaredList(ev, each, name) ?? []);
    return [inherited[0], dynamic && propertyOf(dynamic, name)].flatMap((list) => listedIn(ev, list, type.node));
  }

  gapAt({ value, node }: Entry, isToken = false): Gap {
    return (isToken ? gapOfToken : gapOf)(this.ev, value, node && this.ev.sources.owns(node) ? undefined : this.via);
  }
}

export interface ModuleGraph {
  /** The root first, then in the order in which Nest meets them. */
  readonly modules: readonly NestModule[];
  /** Imports that could not be read. Any of them may be global. */
  readonly gaps: readonly Gap[];
  readonly findings: readonly Finding[];
}

/** Mirrors `DependenciesScanner.scanForModules`. */
export function scanModules(ev: Evaluator, root: Entry): ModuleGraph {
  const scan = new Scan(ev);
  const [first] = scan.link(root);
  scan.run();
  const surely = new Set(first ? [first.module] : []);
  for (const module of surely) {
    module.certain = true;
    for (const link of module.imports) if (link.certain) surely.add(link.module);
  }
  const findings = scan.findings.map(({ finding, importer }) =>
    importer?.certain === false ? { ...finding, timing: 'conditional' as const } : finding,
  );
  return { modules: first ? [...scan.visited] : [], gaps: scan.gaps, findings };
}

/** What `forwardRef(() => X)` stands for; any other value is itself. */
export function resolveForwardRef(ev: Evaluator, value: Value): Value {
  const reference = value instanceof ObjectValue ? value.properties.get('forwardRef') : undefined;
  if (!reference?.node || !(value instanceof ObjectValue)) return value;
  const known = value.properties.get('resolved') ?? {
    value: callLater(ev, reference.value, [], reference.node),
    certain: true,
  };
  value.properties.set('resolved', known);
  return known.value;
}

function declaredList(ev: Evaluator, type: ClassValue, name: ListName): Entry | undefined {
  const annotation = classAnnotation(ev, type, 'Module');
  const doubt =
    classAnnotation(ev, type, RAW_METADATA) ?? (annotation ? undefined : classAnnotation(ev, type, undefined));
  if (doubt) return { value: new Unknown(`a decorator of \`${type.name}\``), node: doubt.node, certain: false };
  if (!annotation) return undefined;
  const metadata = force(ev, valueAt(annotation.args, 0));
  if (metadata instanceof ObjectValue) return propertyOf(metadata, name);
  if (metadata instanceof Choice)
    return {
      value: ev.isolated(() => getMember(ev, metadata, name, annotation.node)),
      node: annotation.node,
      certain: true,
    };
  return {
    value: metadata instanceof Foreign ? metadata : new Unknown(`the metadata of \`${type.name}\``),
    node: annotation.node,
    certain: false,
  };
}

class Scan {
  readonly visited = new Set<NestModule>();
  readonly gaps: Gap[] = [];
  readonly findings: { finding: Finding; importer?: NestModule }[] = [];
  private readonly byDefinition = new Map<Value, NestModule>();
  private pending: NestModule[] = [];
  private met: NestModule[] = [];

  constructor(private readonly ev: Evaluator) {}

  run(): void {
    for (;;) {
      this.pending = this.pending.concat(this.met.splice(0).reverse());
      const module = this.pending.pop();
      if (!module) return;
      if (this.visited.has(module)) continue;
      this.visited.add(module);
      for (const entry of module.listed('imports')) module.imports.push(...this.link(entry, module));
      const { beyond } = lineageOf(this.ev, module.type);
      if (beyond !== undefined) this.gaps.push(gapOf(this.ev, beyond, module.via));
    }
  }

  link(entry: Entry, importer?: NestModule): ModuleLink[] {
    const { ev } = this;
    return alternativesOf(ev, entry)
      .flatMap((option) => {
        const target = resolveForwardRef(ev, option.value);
        return target === option.value ? [option] : alternativesOf(ev, { ...option, value: target });
      })
      .flatMap(({ written, ...option }) => {
        const value = this.checked(option, importer);
        const isOwn = option.node !== undefined && ev.sources.owns(option.node);
        const via = isOwn ? (written instanceof Foreign ? written : undefined) : importer?.via;
        const module = this.moduleFor(value, isOwn ? option.node : importer?.site, via);
        if (!module) return this.unread(value, via);
        this.met.push(module);
        return [{ module, certain: option.certain, node: option.node }];
      });
  }

  private moduleFor(definition: Value, site: ts.Node | undefined, via: Foreign | undefined): NestModule | undefined {
    const dynamic = definition instanceof ObjectValue ? definition : undefined;
    const type = dynamic ? force(this.ev, dynamic.properties.get('module')?.value) : definition;
    if (!(type instanceof ClassValue) || this.byDefinition.size >= MAX_MODULES) return undefined;
    // A compiled class with no decorator that shows was built by a tool whose output is not understood.
    const isReadable =
      type.inWorkspace ||
      lineageOf(this.ev, type).classes.some(
        (each) => classAnnotation(this.ev, each, 'Module') ?? classAnnotation(this.ev, each, 'Injectable'),
      );
    if (!isReadable) return undefined;
    const module = this.byDefinition.get(definition) ?? new NestModule(this.ev, type, dynamic, site, via);
    this.byDefinition.set(definition, module);
    return module;
  }

  /** The modules that are handed to a library's module may well be imported by it, or even passed on. */
  private unread(value: Value, via: Foreign | undefined): ModuleLink[] {
    this.gaps.push(gapOf(this.ev, value, via));
    if (!via) return [];
    const passedOn = handedTo(via, ['imports']);
    return [...handedTo(via, [])].flatMap((handed) => {
      const isModule =
        handed instanceof ClassValue
          ? classAnnotation(this.ev, handed, 'Module')
          : handed instanceof ObjectValue && handed.properties.has('module');
      const module = isModule ? this.moduleFor(handed, via.node, undefined) : undefined;
      if (module) this.met.push(module);
      return module && passedOn.has(handed) ? [{ module, certain: false }] : [];
    });
  }

  /** Reports what Nest refuses as an import, and returns what was meant. */
  private checked({ value, node, certain }: Entry, importer?: NestModule): Value {
    const { ev } = this;
    const actual = value instanceof Uninitialised ? value.actual : value;
    if (!importer || !node || !ev.sources.owns(node)) return actual;
    const base = { ev, node, timing: certain ? 'startup' : 'conditional' } as const;
    if (value instanceof Uninitialised) {
      const back: FileCycle['back'] = () => ({
        points: [],
        imports: importsOf(this.byDefinition.get(actual), importer),
      });
      const finding = {
        ...base,
        kind: 'file-cycle',
        node: value.read.node,
        read: value.read,
        throws: false,
        isModuleImport: true,
        back,
      } as const;
      this.findings.push({ importer, finding });
    } else if (value instanceof ClassValue) {
      const { classes } = lineageOf(ev, value);
      const role = ['Controller', 'Injectable', 'Catch'].find((name) =>
        classes.some((each) => classAnnotation(ev, each, name)),
      );
      const fault = {
        kind: 'not-a-module',
        module: importer.name,
        belongsIn: role === 'Controller' ? 'controllers' : 'providers',
      } as const;
      if (role)
        this.findings.push({ importer, finding: { ...base, kind: 'invalid-definition', subject: value.name, fault } });
    }
    return actual;
  }
}

/** Where one module's `imports` name another. */
export function importsOf(importer: NestModule | undefined, imported: NestModule): ts.Node[] {
  return (importer?.imports ?? []).flatMap(({ module, node }) => (module === imported && node ? [node] : []));
}
