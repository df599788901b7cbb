import type { Notice } from '../../model/host';

const MOST_NAMED = 5;

/** Says once what could not be found, and what follows from that. */
export function missingLibrariesNotice(missing: readonly string[]): Notice[] {
  if (missing.length === 0) return [];
  const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '';
  const message =
    `The classpath is incomplete: ${missing.slice(0, MOST_NAMED).join(', ')}${more}. ` +
    'What a library might supply is unknown; the rest is still checked. ' +
    'Download the dependencies with Maven or Gradle, or give the classpath, for an exact answer.';
  return [{ message }];
}
