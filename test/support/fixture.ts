import assert from 'node:assert/strict';
import { LineIndex, type Location } from '../../src/model/location';
import type { Code, Problem } from '../../src/model/problem';
import { editFiles } from '../../src/service/fixes/text-edits';
import { LanguageService, type Settings } from '../../src/service/language-service';
import { memoryHost } from './memory-host';

export const ROOT = '/project';

/** A range that a fixture marks, with the words after its carets. */
export interface Mark {
  readonly location: Location;
  readonly label: string;
}

const HEADER = /^-- (.+) --$/;
const MARK = /^(\s*(?:\/\/|#)?\s*)(\^+)(?: +(.*))?$/;

/**
 * Several files in one string. A line of carets marks a range on the line above, and is no part of the file:
 *
 *     -- src/main/java/app/Checkout.java --
 *     class Checkout { Checkout(Mailer mailer) {} }
 *                                      ^^^^^^ error missing-bean: no stereotype
 *
 * Common indentation is removed. Paths come back absolute, under ROOT.
 */
export function parseFixture(fixture: string) {
  const files: Record<string, string> = {};
  const marks: Mark[] = [];
  let file: string | undefined;
  let line = 0;
  for (const text of dedent(fixture).split('\n')) {
    const [header, mark] = [HEADER.exec(text), MARK.exec(text)];
    if (header) {
      file = `${ROOT}/${header[1]}`;
      files[file] = '';
      line = 0;
    } else if (file === undefined) {
      assert.equal(text.trim(), '', 'a fixture starts with "-- PATH --"');
    } else if (mark) {
      const column = mark[1]!.length + 1;
      const location = { file, line, column, endLine: line, endColumn: column + mark[2]!.length };
      marks.push({ location, label: mark[3] ?? '' });
    } else {
      files[file] += `${text}\n`;
      line++;
    }
  }
  return { files, marks };
}

export interface FixtureOptions extends Settings {
  /** Only these codes are compared. Without it, all errors and warnings are, and advice whose code is marked. */
  readonly codes?: readonly Code[];
}

/** The real service over a fixture, in memory. */
export function openFixture(fixture: string, settings: Settings = {}) {
  const { files, marks } = parseFixture(fixture);
  const host = memoryHost(files);
  const service = new LanguageService(host, ROOT);
  service.configure(settings);
  return { service, host, marks };
}

/**
 * The problems must be exactly the marked ones. A label is `SEVERITY CODE`, then optionally `: ` and a part of the
 * message. A range over several lines is marked to the end of its first.
 */
export async function assertProblems(fixture: string, options: FixtureOptions = {}) {
  const { service, marks } = openFixture(fixture, options);
  const { problems, status } = await service.analyse();
  assert.ok(status.complete, status.notices.map((notice) => notice.message).join('\n'));
  const compared = problems.filter(({ code, severity }) =>
    options.codes
      ? options.codes.includes(code)
      : severity !== 'info' || marks.some(({ label }) => label.includes(code)),
  );
  const expected = marks.map(({ location, label }) => `${show(location)} ${label}`);
  const actual = compared.map((problem) => {
    const head = `${show(firstLine(problem.location, service))} ${problem.severity} ${problem.code}`;
    const match = expected.find(
      (each) => each.startsWith(head) && problem.message.includes(each.slice(head.length + 2)),
    );
    return match ?? `${head}: ${problem.message}`;
  });
  assert.deepEqual(actual.sort(), expected.sort());
  return compared;
}

/** The titles of the verified fixes for the marked problems, or for all errors and warnings when none is marked. */
export async function fixTitles(fixture: string, settings: Settings = {}) {
  const { fixes } = await fixesIn(fixture, settings);
  return fixes.map((fix) => fix.title);
}

/** The verified fix with this title must change exactly the files in `after`, to that text. */
export async function assertFix(fixture: string, title: string, after: string, settings: Settings = {}) {
  const { service, fixes } = await fixesIn(fixture, settings);
  const fix = fixes.find((each) => each.title === title);
  assert.ok(fix, `no fix "${title}" among ${JSON.stringify(fixes.map((each) => each.title))}`);
  const edited = [...editFiles(service.files, fix.edits)].map(([file, { text }]) => [file, text]);
  assert.deepEqual(Object.fromEntries(edited), parseFixture(after).files);
}

async function fixesIn(fixture: string, settings: Settings) {
  const { service, marks } = openFixture(fixture, settings);
  const isWanted = ({ location, severity }: Problem) =>
    marks.length
      ? marks.some((mark) => show(mark.location) === show(firstLine(location, service)))
      : severity !== 'info';
  const problems = (await service.analyse()).problems.filter(isWanted);
  return { service, fixes: [...(await service.fixes(problems)).values()].flat() };
}

function firstLine(location: Location, service: LanguageService): Location {
  if (location.endLine === location.line) return location;
  const lines = new LineIndex(location.file, service.files.readText(location.file));
  return { ...location, endColumn: location.column + lines.text.slice(lines.offset(location)).search(/[\r\n]/) };
}

/** An empty range is marked by one caret. */
function show({ file, line, column, endColumn }: Location) {
  return `${file.slice(ROOT.length + 1)}:${line}:${column}-${Math.max(endColumn, column + 1)}`;
}

function dedent(text: string) {
  const lines = text.trimEnd().split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}
