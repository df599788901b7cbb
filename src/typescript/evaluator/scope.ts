import type ts from 'typescript';
import type { Found } from './imports';
import type { Import, ModuleIndex } from './module-index';
import type { ClassValue, Region, Value } from './values';

export interface Variable {
  value: Value;
  readonly region: Region;
}

/** One activation of a function. */
export interface Frame {
  readonly returned: Value[];
  readonly self: Value;
  readonly home?: ClassValue;
}

export class Scope {
  readonly variables = new Map<string, Variable>();

  constructor(
    readonly module: SourceModule,
    readonly frame: Frame,
    readonly parent?: Scope,
  ) {}

  child(frame = this.frame): Scope {
    return new Scope(this.module, frame, this);
  }

  copy(): Scope {
    const copy = new Scope(this.module, this.frame, this.parent);
    for (const [name, variable] of this.variables) copy.variables.set(name, { ...variable });
    return copy;
  }

  /** Whether a block of the same function declares it. */
  declares(name: string): boolean {
    const { parent } = this;
    return parent !== undefined && (this.variables.has(name) || (parent.frame === this.frame && parent.declares(name)));
  }

  /** A variable of a function or block. Those of the file are found by `readTopLevel`. */
  local(name: string): Variable | undefined {
    return this.parent ? (this.variables.get(name) ?? this.parent.local(name)) : undefined;
  }
}

/** A `model` is Wirelens's own stand-in for a package. */
export type Origin = 'workspace' | 'library' | 'model';

/** The state of one file in one evaluation. Its variables are evaluated when first read. */
export class SourceModule {
  readonly scope: Scope = new Scope(this, { returned: [], self: undefined });
  /** What its imports have been found to be, where that cannot change. */
  readonly imported = new Map<Import, Found>();
  readonly executed = new Set<ts.Node>();
  /** The positions of the top-level statements that are being evaluated, innermost last. */
  readonly running: number[] = [];
  readonly postponed: (() => void)[] = [];
  /** Its statements are being run in order, or have been, so that reading a variable need not run any. */
  runsInOrder = false;

  constructor(
    readonly file: ts.SourceFile,
    readonly origin: Origin,
    readonly index: ModuleIndex,
  ) {}
}
