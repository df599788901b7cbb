import type ts from 'typescript';
import type { AngularMissing } from './angular/findings';
import type { ContextBuilder } from './context-builder';
import type { Evaluator } from './evaluator/evaluator';
import type { EarlyRead, Value } from './evaluator/values';
import type { FrameworkName } from './frameworks';
import type { InversifyAmbiguous, InversifyMissing } from './inversify/findings';
import type { NestMissing } from './nest/check';
import type { NestModule } from './nest/modules';
import type { Point } from './nest/points';

/** One container, with what is wrong in it. The rules put the findings into words and propose fixes. */
export interface Application {
  readonly framework: FrameworkName;
  /** Its root module, root component or container variable. Not unique in a workspace. */
  readonly name: string;
  /** The call that starts it. */
  readonly start: ts.Node;
  readonly graph: ContextBuilder;
  readonly findings: readonly Finding[];
}

export type Finding =
  | NestMissing
  | MissingLookup
  | AngularMissing
  | InversifyMissing
  | InversifyAmbiguous
  | ProviderCycle
  | FileCycle
  | InvalidDefinition
  | ScopeMismatch;

/** When a fault shows. Only `startup` is a proof that the application will not start. */
export type Timing = 'startup' | 'first-use' | 'conditional' | 'silent';

const TIMINGS: readonly Timing[] = ['startup', 'first-use', 'conditional', 'silent'];

/** The less sure and less early of two timings. */
export function later(a: Timing, b: Timing): Timing {
  return TIMINGS.indexOf(a) >= TIMINGS.indexOf(b) ? a : b;
}

export interface FindingBase {
  readonly ev: Evaluator;
  /** In the workspace. */
  readonly node: ts.Node;
  readonly timing: Timing;
  readonly bean?: string;
}

/** `app.get(Token)` for a token that is not there. */
export interface MissingLookup extends FindingBase {
  readonly kind: 'missing-lookup';
  readonly token: string;
  readonly value: Value;
  readonly root: NestModule;
  /** For a strict lookup: the module searched, and one that does provide it. */
  readonly module?: string;
  readonly providedBy?: string;
}

export interface ProviderCycle extends FindingBase {
  readonly kind: 'provider-cycle';
  readonly framework: FrameworkName;
  /** Each needs the next, and the last the first. */
  readonly steps: readonly CycleStep[];
}

export interface CycleStep {
  readonly name: string;
  /** Where it asks for the next. */
  readonly node?: ts.Node;
  readonly point?: Point;
}

export interface FileCycle extends FindingBase {
  readonly kind: 'file-cycle';
  readonly read: EarlyRead;
  readonly throws: boolean;
  /** The injection point or the module import that the name is read for, where `forwardRef` can delay the read. */
  readonly point?: Point;
  readonly isModuleImport?: boolean;
  /** The points or imports that lead back, which `forwardRef` is wanted on too. */
  readonly back?: () => { readonly points: readonly Point[]; readonly imports: readonly ts.Node[] };
}

export interface InvalidDefinition extends FindingBase {
  readonly kind: 'invalid-definition';
  /** The class or token at fault. */
  readonly subject: string;
  readonly fault:
    | { readonly kind: 'not-a-module'; readonly module: string; readonly belongsIn: 'providers' | 'controllers' }
    | {
        readonly kind: 'foreign-export';
        readonly module: string;
        readonly owner?: { name: string; importedAs?: ts.Node };
        readonly isClass: boolean;
      }
    | {
        readonly kind: 'undecorated';
        readonly type: ts.ClassLikeDeclaration;
        readonly decorator: string;
        readonly from: string;
      }
    | { readonly kind: 'unmarked-parameter'; readonly parameter: string }
    | { readonly kind: 'environment-providers' }
    | { readonly kind: 'mixed-multi' };
}

export interface ScopeMismatch extends FindingBase {
  readonly kind: 'scope-mismatch';
  readonly subject: string;
  readonly scope: string;
  /** The provider that passes its request scope on to the subject. */
  readonly through?: string;
  /** The `get` call that asks for it; absent for a global enhancer. */
  readonly call?: ts.Node;
}

/** The reads that throw while files load. */
export function crashesOf(ev: Evaluator): FileCycle[] {
  const reads = [...ev.crashes.values()].filter(({ node }) => ev.sources.owns(node));
  return reads.map((read) => ({ kind: 'file-cycle', ev, node: read.node, timing: 'startup', read, throws: true }));
}

/** For each place, the finding that shows soonest. */
export class WorstFindings {
  private readonly byNode = new Map<ts.Node, Finding>();

  get all(): Finding[] {
    return [...this.byNode.values()];
  }

  at(node: ts.Node): Finding | undefined {
    return this.byNode.get(node);
  }

  add(finding: Finding): void {
    const known = this.byNode.get(finding.node);
    if (!known || later(known.timing, finding.timing) !== finding.timing) this.byNode.set(finding.node, finding);
  }
}
