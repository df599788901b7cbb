import type { FindingBase } from '../findings';
import type { Binding, Container } from './container';
import type { Request } from './requests';

interface RequestFinding extends FindingBase {
  /** The class or binding that asks; absent for a call of `get`. */
  readonly asker?: string;
  readonly request: Request;
  readonly container: Container;
  /** The bindings of the token: for an ambiguity those that match, and else those that do not. */
  readonly bindings: readonly Binding[];
}

export interface InversifyMissing extends RequestFinding {
  readonly kind: 'inversify-missing';
  /** The binding of the asker, beside which a fix can add another. */
  readonly beside?: Binding;
}

export interface InversifyAmbiguous extends RequestFinding {
  readonly kind: 'inversify-ambiguous';
}
