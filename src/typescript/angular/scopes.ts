import type ts from 'typescript';
import type { Evaluator } from '../evaluator/evaluator';
import { isCore } from '../evaluator/foreign';
import { ClassValue, Foreign, ObjectValue, Unknown } from '../evaluator/values';
import { gapOf, type Gap } from '../tokens';
import { definitionOf, directiveOf, fieldValue, flatField, isDecorated, within, type FlatEntry } from './definitions';
import { SelectorIndex } from './selectors';

export interface Declarable {
  readonly type: ClassValue;
  /** The workspace's import that brings it in. */
  readonly node?: ts.Node;
}

/** The directives and pipes that a template can use. */
export interface TemplateScope {
  readonly directives: SelectorIndex<Declarable>;
  readonly pipes: Map<string, Declarable>;
  /** Imports that could not be read, which may put a directive on any element. */
  readonly gaps: Gap[];
}

export class TemplateScopes {
  private readonly declaringModules = new Map<ClassValue, ClassValue>();
  private readonly scopes = new Map<ClassValue, TemplateScope>();

  /** `classes` are all that the application's files declare. */
  constructor(
    private readonly ev: Evaluator,
    classes: readonly ClassValue[],
  ) {
    for (const module of classes) {
      for (const { value } of flatField(ev, definitionOf(ev, module, 'module')?.metadata, 'declarations')) {
        if (value instanceof ClassValue) this.declaringModules.set(value, module);
      }
    }
  }

  /** Before Angular 19 a component had to say that it is standalone; one that no NgModule declares must be. */
  isStandalone(component: ClassValue): boolean {
    const flag = fieldValue(this.ev, directiveOf(this.ev, component), 'standalone');
    return flag === true || (flag === undefined && !this.declaringModules.has(component));
  }

  of(component: ClassValue): TemplateScope {
    const owner = this.isStandalone(component) ? component : (this.declaringModules.get(component) ?? component);
    const scope = this.scopes.get(owner) ?? this.gather(this.entriesOf(owner));
    this.scopes.set(owner, scope);
    return scope;
  }

  private entriesOf(owner: ClassValue): FlatEntry[] {
    const { ev } = this;
    const module = definitionOf(ev, owner, 'module')?.metadata;
    if (module) return [...flatField(ev, module, 'imports'), ...flatField(ev, module, 'declarations')];
    if (this.isStandalone(owner))
      return [...flatField(ev, directiveOf(ev, owner), 'imports'), { value: owner, certain: true }];
    return [{ value: new Unknown(`the NgModule that declares \`${owner.name}\``), certain: false }];
  }

  /** An NgModule stands for what it exports, and that may be further NgModules. */
  private gather(entries: FlatEntry[]): TemplateScope {
    const { ev } = this;
    const scope: TemplateScope = { directives: new SelectorIndex(), pipes: new Map(), gaps: [] };
    const seen = new Set<unknown>();
    for (const entry of entries) {
      const type = entry.value instanceof ObjectValue ? fieldValue(ev, entry.value, 'ngModule') : entry.value;
      if (seen.has(type) || isCore(ev, type)) continue;
      seen.add(type);
      const module = definitionOf(ev, type, 'module')?.metadata;
      for (const exported of flatField(ev, module, 'exports')) entries.push(within(ev, entry, exported));
      const isRead =
        module !== undefined || (type instanceof ClassValue && this.declare(scope, { type, node: entry.node }));
      if (!isRead) scope.gaps.push(gapOf(ev, type, entry.via instanceof Foreign ? entry.via : undefined));
    }
    return scope;
  }

  private declare({ directives, pipes }: TemplateScope, declarable: Declarable): boolean {
    const { ev } = this;
    const { type } = declarable;
    const name = fieldValue(ev, definitionOf(ev, type, 'pipe')?.metadata, 'name');
    if (typeof name === 'string') pipes.set(name, declarable);
    const directive = directiveOf(ev, type);
    const selector = fieldValue(ev, directive, 'selector');
    if (typeof selector === 'string') return directives.add(selector, declarable);
    return (
      isDecorated(ev, type) && selector === undefined && !directive?.open && !directive?.properties.has('selectors')
    );
  }
}
