import type { Cache } from '../../model/host';
import type { FileRecord } from './scanned-file';
import type { FileOutline } from './syntax/syntax';

const WORD = Int32Array.BYTES_PER_ELEMENT;

type Entry = [path: string, version: string, outline: FileOutline, identifiers: number, detailBytes: number];

/**
 * The records of one source set are one cache entry: the length of an index, the index as JSON, then each file's
 * identifier hashes, then each file's details. Details are decoded only for the files that are asked about.
 */
export function readRecords(cache: Cache, sourceSet: string): ReadonlyMap<string, FileRecord> {
  return decode(cache.read(keyOf(sourceSet)));
}

export function writeRecords(cache: Cache, sourceSet: string, records: ReadonlyMap<string, FileRecord>): void {
  cache.write(keyOf(sourceSet), encode(records));
}

function keyOf(sourceSet: string): string {
  return `java-sources ${sourceSet}`;
}

function encode(records: ReadonlyMap<string, FileRecord>): Uint8Array {
  const entries = [...records].map(([path, { version, outline, identifiers, details }]): Entry => [
    path,
    version,
    outline,
    identifiers.length,
    details.length,
  ]);
  const index = Buffer.from(JSON.stringify(entries));
  const bytesOf = ({ buffer, byteOffset, byteLength }: Int32Array): Uint8Array =>
    new Uint8Array(buffer, byteOffset, byteLength);
  return Buffer.concat([
    bytesOf(Int32Array.of(index.length)),
    index,
    ...[...records.values()].map((record) => bytesOf(record.identifiers)),
    ...[...records.values()].map((record) => record.details),
  ]);
}

function decode(bytes: Uint8Array | undefined): Map<string, FileRecord> {
  const records = new Map<string, FileRecord>();
  if (!bytes) return records;
  // A copy, because an Int32Array must start at a multiple of four.
  const wordsAt = (start: number, count: number): Int32Array =>
    new Int32Array(new Uint8Array(bytes.subarray(start, start + count * WORD)).buffer);
  const indexEnd = WORD + (wordsAt(0, 1)[0] ?? 0);
  const entries: Entry[] = JSON.parse(new TextDecoder().decode(bytes.subarray(WORD, indexEnd)));
  const hashes = wordsAt(
    indexEnd,
    entries.reduce((sum, entry) => sum + entry[3], 0),
  );
  let [nextHash, nextByte] = [0, indexEnd + hashes.byteLength];
  for (const [path, version, outline, identifierCount, detailBytes] of entries) {
    const identifiers = hashes.subarray(nextHash, (nextHash += identifierCount));
    records.set(path, { version, outline, identifiers, details: bytes.subarray(nextByte, (nextByte += detailBytes)) });
  }
  return records;
}
