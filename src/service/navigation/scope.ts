import type { Context } from '../../model/context';
import type { Analysis } from '../analysis';

/**
 * The applications, and the test contexts that a wanted file belongs to. Reading a test context's lists evaluates it
 * again, and a large workspace has hundreds, so no feature looks at them all.
 */
export function scopeOf(analysis: Analysis, isWanted: (testFile: string) => boolean): Analysis {
  const contexts = analysis.contexts.filter((context) => context.kind !== 'test' || filesOf(context).some(isWanted));
  return { ...analysis, contexts };
}

export function scopeAround(analysis: Analysis, file: string): Analysis {
  return scopeOf(analysis, (testFile) => testFile === file);
}

function filesOf({ location, testFiles = [] }: Context): readonly string[] {
  return location ? [location.file, ...testFiles] : testFiles;
}
