import type { Evaluator } from '../evaluator/evaluator';
import { isCore } from '../evaluator/foreign';
import type { Value } from '../evaluator/values';
import type { Gap } from '../tokens';
import type { ModuleGraph, ModuleLink, NestModule } from './modules';
import { membersOf, type Provider } from './providers';

export type Lookup =
  | { readonly status: 'found'; readonly provider: Provider; readonly certain: boolean }
  | { readonly status: 'built-in' }
  | { readonly status: 'unknown'; readonly reason: string }
  | { readonly status: 'missing' };

/** What every module can inject without importing anything. */
const BUILT_IN_NAMES: readonly Value[] = ['REQUEST', 'INQUIRER', 'Reflector'];

/** The modules of one application, and what each can see. */
export class Container {
  readonly modules: readonly NestModule[];
  readonly gaps: readonly Gap[];
  private readonly globals: readonly ModuleLink[];
  private readonly visible = new Map<NestModule, readonly ModuleLink[]>();

  constructor(
    readonly ev: Evaluator,
    { modules, gaps }: ModuleGraph,
  ) {
    this.modules = modules;
    this.gaps = gaps;
    this.globals = modules.flatMap((module) => {
      const { global } = module;
      return global === false ? [] : { module, certain: global === true && module.certain };
    });
  }

  get members(): Provider[] {
    return this.modules.flatMap(membersOf);
  }

  /** Mirrors `Injector.lookupComponent`: the module's own providers, then what its imports export, then the globals. */
  lookup(from: NestModule, token: Value): Lookup {
    let possible: Lookup | undefined;
    const consider = (module: NestModule, isSure: boolean): Lookup | undefined => {
      const providers = module.providers.get(token) ?? [];
      const provider = providers.find(({ certain }) => certain) ?? providers[0];
      if (provider?.certain && isSure) return { status: 'found', provider, certain: true };
      const gap = provider ? undefined : module.providerGaps.find((each) => each.mayProvide(token));
      if (provider) possible ??= { status: 'found', provider, certain: false };
      else if (gap) possible ??= { status: 'unknown', reason: gap.reason };
      return undefined;
    };
    const own = consider(from, true);
    if (own) return own;
    if (this.isBuiltIn(token)) return { status: 'built-in' };
    for (const { module, certain } of this.visibleFrom(from)) {
      const exported = module.exports.get(token);
      if (exported === undefined && !module.exportGaps.some((gap) => gap.mayProvide(token))) continue;
      const found = consider(module, certain && exported === true);
      if (found) return found;
    }
    const gap = this.gaps.find((each) => each.mayProvide(token));
    return possible ?? (gap ? { status: 'unknown', reason: gap.reason } : { status: 'missing' });
  }

  /** Every class of `@nestjs/core` that can be injected at all is, apart from those that its model declares. */
  isBuiltIn(token: Value): boolean {
    return BUILT_IN_NAMES.includes(token) || (isCore(this.ev, token) && token.specifier === '@nestjs/core');
  }

  /** The modules whose exports a module sees, in the order of `lookupComponentInImports`. */
  visibleFrom(start: NestModule): readonly ModuleLink[] {
    const known = this.visible.get(start);
    if (known) return known;
    const links: ModuleLink[] = [];
    const seen = new Map<NestModule, boolean>();
    const pending = [...start.imports, ...this.globals].reverse();
    for (let link = pending.pop(); link; link = pending.pop()) {
      const { module, certain } = link;
      if (seen.get(module) === true || (seen.has(module) && !certain)) continue;
      seen.set(module, certain);
      links.push(link);
      for (const inner of module.imports.toReversed()) {
        const { type } = inner.module;
        const exported = module.exports.get(type);
        if (exported === undefined && !module.exportGaps.some((gap) => gap.mayProvide(type))) continue;
        pending.push({ module: inner.module, certain: certain && inner.certain && exported === true });
      }
    }
    this.visible.set(start, links);
    return links;
  }
}
