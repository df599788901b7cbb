import type { FindingBase } from '../findings';
import type { Injector } from './injectors';
import type { ProviderSet } from './providers';
import type { Request } from './requests';

export interface AngularMissing extends FindingBase {
  readonly kind: 'angular-missing';
  /** The class, factory or function that asks. */
  readonly asker: string;
  readonly request: Request;
  /** Where the search started. */
  readonly injector: Injector;
  /** Every set of providers in the application, for finding where the token is instead. */
  readonly allProviders: readonly ProviderSet[];
}
