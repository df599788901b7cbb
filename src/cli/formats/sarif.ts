import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { version } from '../../../package.json';
import type { Location } from '../../model/location';
import type { Code, Fix, Problem, Severity } from '../../model/problem';
import { entryFor } from '../baseline';
import type { CheckResult } from '../check-result';
import type { ProjectFolder } from '../project-folder';
import { rulePage } from '../rule-pages';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const ROOT_ID = 'SRCROOT';
const LEVELS: Readonly<Record<Severity, Sarif.Result.level>> = { error: 'error', warning: 'warning', info: 'note' };

/** SARIF 2.1.0, for code scanning services. */
export function toSarif(
  { problems, status }: CheckResult,
  fixes: ReadonlyMap<Problem, readonly Fix[]>,
  folder: ProjectFolder,
): string {
  const codes = [...new Set(problems.map((problem) => problem.code))].sort();
  const fingerprint = fingerprints(folder);
  const notifications = status.notices.map(({ message }): Sarif.Notification => ({ message: { text: message } }));
  const run: Sarif.Run = {
    tool: { driver: { name: 'Wirelens', semanticVersion: version, rules: codes.map((code) => rule(code, folder)) } },
    invocations: [{ executionSuccessful: status.complete, toolExecutionNotifications: notifications }],
    originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(`${folder.root}/`).href } },
    columnKind: 'utf16CodeUnits',
    results: problems.map((problem) => ({
      ruleId: problem.code,
      ruleIndex: codes.indexOf(problem.code),
      level: LEVELS[problem.severity],
      message: { text: problem.message },
      locations: [{ physicalLocation: physical(problem.location, folder) }],
      relatedLocations: problem.related.map(({ message, location = problem.location }, index) => ({
        id: index + 1,
        message: { text: message },
        physicalLocation: physical(location, folder),
      })),
      partialFingerprints: { 'wirelens/v1': fingerprint(problem) },
      fixes: fixes.get(problem)?.map((fix) => toFix(fix, folder)),
      properties: { contexts: problem.contexts, profiles: problem.profiles },
    })),
  };
  const log: Sarif.Log = { $schema: SCHEMA, version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** The page's first paragraph is the rule's summary. */
function rule(code: Code, folder: ProjectFolder): Sarif.ReportingDescriptor {
  const page = rulePage(folder.host, code);
  const summary = page?.split(/\r?\n\r?\n/)[1]?.replace(/\s+/g, ' ');
  if (page === undefined || summary === undefined) return { id: code };
  return { id: code, shortDescription: { text: summary }, help: { text: summary, markdown: page } };
}

/** Tells findings apart across commits, whatever their lines. */
function fingerprints(folder: ProjectFolder): (problem: Problem) => string {
  const seen = new Map<string, number>();
  return (problem) => {
    const { file, code, text } = entryFor(problem, folder);
    const hash = createHash('sha256').update([file, code, text].join('\n')).digest('hex').slice(0, 32);
    seen.set(hash, (seen.get(hash) ?? 0) + 1);
    return `${hash}:${seen.get(hash)}`;
  };
}

function toFix({ title, edits }: Fix, folder: ProjectFolder): Sarif.Fix {
  return {
    description: { text: title },
    artifactChanges: [...new Set(edits.map((edit) => edit.file))].map((file) => ({
      artifactLocation: artifact(file, folder),
      replacements: edits
        .filter((edit) => edit.file === file)
        .map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } })),
    })),
  };
}

function physical(location: Location, folder: ProjectFolder): Sarif.PhysicalLocation {
  return { artifactLocation: artifact(location.file, folder), region: region(location) };
}

function artifact(file: string, folder: ProjectFolder): Sarif.ArtifactLocation {
  if (!file.startsWith(`${folder.root}/`)) return { uri: pathToFileURL(file).href };
  return { uri: folder.relative(file).split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT_ID };
}

function region({ line, column, endLine, endColumn }: Location): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
