import type { InjectionStatus } from '../../model/context';
import type { Candidate } from '../definition/bean-registry';
import type { AmbiguousBean } from '../fault';

/** What the container finds for one point. */
export interface Resolution {
  readonly status: InjectionStatus;
  /** For `ambiguous`, the candidates; for `unknown`, those that might be injected. */
  readonly targets: readonly Candidate[];
  /** Why the target won, or why the answer is unknown. */
  readonly reason?: string;
  readonly collection?: boolean;
  /** Found without a search by type. */
  readonly byName?: boolean;
  readonly tie?: AmbiguousBean['tie'];
  /** The one target is not of the required type. */
  readonly wrongType?: { readonly proxiedFor?: string };
  /** The bean that was found, and whose factory method returns null. */
  readonly nullBean?: Candidate;
}

export function resolved(target: Candidate, reason: string): Resolution {
  return { status: 'resolved', targets: [target], reason };
}

export function unknown(reason: string, targets: readonly Candidate[] = []): Resolution {
  return { status: 'unknown', targets, reason };
}

export const NOTHING: Resolution = { status: 'missing', targets: [] };
