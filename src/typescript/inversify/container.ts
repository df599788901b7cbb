import type ts from 'typescript';
import { some, type Truth } from '../../model/truth';
import type { ClassValue, Region, Value } from '../evaluator/values';
import type { Gap } from '../tokens';
import type { Constraint } from './constraints';
import type { Request } from './requests';

/** Filled in as the calls of its fluent chain are made. */
export interface Binding {
  readonly token: Value;
  /** The argument of `bind`. */
  readonly node: ts.Node;
  /** The last call of its chain, after which a constraint can be added. */
  end: ts.Node;
  /** The container module that made it. */
  readonly module?: Value;
  certain: boolean;
  kind: 'class' | 'value' | 'factory' | 'alias';
  type?: ClassValue;
  /** For a binding that is not to a class. */
  requests?: () => readonly Request[];
  scope: string;
  constraint?: Constraint;
  dependsOnAncestors?: boolean;
  name?: Value;
}

export class Container {
  bindings: Binding[] = [];
  /** What may have been bound unseen. */
  readonly gaps: Gap[] = [];
  readonly snapshots: Binding[][] = [];
  /** The calls of `load`. */
  readonly loads: ts.Node[] = [];
  /** The bindings that autobind has made, by class. */
  readonly automatic = new Map<ClassValue, Binding>();

  constructor(
    readonly name: string,
    readonly node: ts.Node,
    readonly region: Region,
    public parent: Container | undefined,
    readonly autobind: boolean,
    readonly defaultScope: string,
  ) {}

  /** Itself, then its ancestors. */
  get lineage(): Container[] {
    const containers: Container[] = [this];
    for (const { parent } of containers) if (parent && !containers.includes(parent)) containers.push(parent);
    return containers;
  }

  /** A child's bindings of a token hide its parent's, unless the request is chained. */
  bindingsOf(token: Value, chained = false): Binding[] {
    const found: Binding[] = [];
    for (const { bindings } of this.lineage) {
      const isShadowed = !chained && found.length > 0;
      if (isShadowed && found.some(({ certain }) => certain)) break;
      for (const binding of bindings)
        if (binding.token === token) found.push(isShadowed ? { ...binding, certain: false } : binding);
    }
    return found;
  }

  gapFor(token: Value): Gap | undefined {
    return this.lineage.flatMap(({ gaps }) => gaps).find((gap) => gap.mayProvide(token));
  }

  isBound(token: Value): Truth {
    const answers = this.bindingsOf(token).map(
      ({ certain, constraint }): Truth => (certain && !constraint) || 'unknown',
    );
    return some([...answers, this.gapFor(token) ? 'unknown' : false]);
  }

  /** Bindings that only may have been removed stay, in doubt. */
  remove(isRemoved: (binding: Binding) => boolean, certain: boolean): void {
    if (certain) this.bindings = this.bindings.filter((binding) => !isRemoved(binding));
    else for (const binding of this.bindings) binding.certain &&= !isRemoved(binding);
  }
}
