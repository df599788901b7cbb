import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { LineIndex } from '../model/location';
import type { Problem } from '../model/problem';
import { canonicalPath } from '../node/paths';
import { UsageError } from './exit';
import { writeOutputFile } from './output-file';
import type { ProjectFolder } from './project-folder';

const VERSION = 1;
const MAX_TEXT_LENGTH = 120;

/** A finding by what it is about and not by its line, so that it is still known after code has moved. */
export interface BaselineEntry {
  readonly file: string;
  readonly code: string;
  readonly severity: string;
  /** The source under the finding. */
  readonly text: string;
}

export function entryFor({ code, severity, location }: Problem, folder: ProjectFolder): BaselineEntry {
  const lines = folder.lines(location.file);
  const end = lines.offset({ line: location.endLine, column: location.endColumn });
  const text = lines.text.slice(lines.offset(location), end).replace(/\s+/g, ' ').slice(0, MAX_TEXT_LENGTH);
  return { file: folder.relative(location.file), code, severity, text };
}

/** Each entry excuses one finding. `gone` counts those that excused none. */
export function applyBaseline<T extends Problem>(
  baseline: readonly BaselineEntry[],
  found: readonly T[],
  folder: ProjectFolder,
): { problems: readonly T[]; gone: number } {
  if (baseline.length === 0) return { problems: found, gone: 0 };
  const unused = new Map<string, number>();
  for (const key of baseline.map(serialise)) unused.set(key, (unused.get(key) ?? 0) + 1);
  const problems = found.filter((problem) => {
    const key = serialise(entryFor(problem, folder));
    const left = unused.get(key) ?? 0;
    if (left > 0) unused.set(key, left - 1);
    return left === 0;
  });
  return { problems, gone: baseline.length - (found.length - problems.length) };
}

export function readBaseline(file: string, folder: ProjectFolder): BaselineEntry[] {
  const { files } = folder.host;
  const refuse = (reason: string): UsageError => new UsageError(`${file}: ${reason}; --update-baseline writes it.`);
  if (!files.stat(canonicalPath(file))) throw refuse('no such baseline');
  const { version, findings } = parseObject(file, files.readText(canonicalPath(file)));
  if (typeof version === 'number' && version !== VERSION) {
    throw refuse(`it has format version ${version}, and this Wirelens reads version ${VERSION}`);
  }
  if (version !== VERSION || !Array.isArray(findings) || !findings.every(isEntry)) throw refuse('it is not a baseline');
  return findings;
}

/** One finding to a line, sorted, so that changes to the file merge well. */
export function writeBaseline(file: string, problems: readonly Problem[], folder: ProjectFolder): BaselineEntry[] {
  const entries = problems.map((problem) => entryFor(problem, folder));
  const rows = entries.map((entry) => `\n    ${serialise(entry)}`).sort();
  writeOutputFile(file, `{\n  "version": ${VERSION},\n  "findings": [${rows.join(',')}\n  ]\n}\n`);
  return entries;
}

function serialise({ file, code, severity, text }: BaselineEntry): string {
  return JSON.stringify({ file, code, severity, text });
}

/** Writing the file anew would accept every new finding, so a slip in editing it gets other advice. */
function parseObject(file: string, text: string): Record<string, unknown> {
  if (!text.trimStart().startsWith('{')) return {};
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UsageError(`${file}: it is nested too deeply.`);
  }
  const [first] = errors;
  if (!first) return Object(value);
  const { line } = new LineIndex(file, text).position(first.offset);
  throw new UsageError(`${file}:${line}: it is not valid JSON (${printParseErrorCode(first.error)}).`);
}

function isEntry(value: unknown): value is BaselineEntry {
  return ['file', 'code', 'severity', 'text'].every((key) => typeof Object(value)[key] === 'string');
}
