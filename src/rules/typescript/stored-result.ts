import type { Cache } from '../../model/host';
import type { Observations } from '../../typescript/workspace/recorded-files';
import type { ProgramResult } from './program-analysis';

/** A workspace's last result, with all that it was made from. Its problems have no fixes. */
export interface StoredResult {
  /** The projects and their files, as discovery found them. */
  readonly layout: string;
  readonly observations: Observations;
  readonly result: ProgramResult;
}

export function readStoredResult(cache: Cache, root: string): StoredResult | undefined {
  const bytes = cache.read(keyOf(root));
  // The cache checks each entry against a checksum, and never gives one build the entries of another.
  return bytes && (JSON.parse(new TextDecoder().decode(bytes)) as StoredResult);
}

export function storeResult(cache: Cache, root: string, stored: StoredResult): void {
  cache.write(keyOf(root), new TextEncoder().encode(JSON.stringify(stored)));
}

function keyOf(root: string): string {
  return `typescript-result ${root}`;
}
