import type { Location } from '../../model/location';
import type { Property } from './property-source';

/** A configuration file's documents, in order, or why it has none. Plain data, so it can be cached. */
export type ParsedFile =
  { readonly documents: readonly (readonly Property[])[] } | { readonly error: string; readonly location: Location };
