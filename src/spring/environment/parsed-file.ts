import type { Location } from '../../model/location';
import type { Property } from './property-source';

/** A configuration file's documents, in order, or why it has none. Plain data, so it can be cached. */
export type ParsedFile =
  | { readonly documents: readonly (readonly Property[])[] }
  /** `doubtful`: it is beyond a limit of ours, or unreadable here, so Spring may well read it. */
  | { readonly error: string; readonly location: Location; readonly doubtful?: boolean };
