import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { toJson } from '../../src/export/json';
import { relativePath } from '../../src/export/relative-path';
import type { Host } from '../../src/model/host';
import { nodeFileSystem } from '../../src/node/file-system';
import { canonicalPath } from '../../src/node/paths';
import { LanguageService } from '../../src/service/language-service';
import { findCases, readCase, runsOf, type Run } from '../oracle/case-file';
import { judgeRun } from '../oracle/judge';
import { Scratch } from '../oracle/scratch';
import { unpack } from '../oracle/stack';
import { memoryHost } from '../support/memory-host';

/** Every Spring case by group: on the newest version for each different outcome, or with `ALL_VERSIONS` set on all. */
export function springRuns() {
  const groups = fs.readdirSync(__dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return groups
    .map(({ name }) => ({
      group: name,
      runs: findCases([path.join(__dirname, name)])
        .map(readCase)
        .filter(({ stack }) => stack === 'spring')
        .flatMap((testCase) => runsOf(testCase, { allVersions: Boolean(process.env.ALL_VERSIONS) })),
    }))
    .filter(({ runs }) => runs.length > 0);
}

/** The disk and the local Maven repository, with a cache of its own. */
export function diskHost(): Host {
  return { ...memoryHost(), files: nodeFileSystem, home: canonicalPath(os.homedir()) };
}

/** The problems of one case, given as `group/name`, with its jars. */
export async function problemsOfCase(name: string) {
  const testCase = readCase(path.join(__dirname, `${name}.case`));
  const [{ version }] = runsOf(testCase);
  const scratch = new Scratch();
  try {
    const { dir } = unpack(testCase, version, scratch.next());
    return (await new LanguageService(diskHost(), canonicalPath(dir)).analyse()).problems;
  } finally {
    scratch.remove();
  }
}

export function titleOf({ testCase, version }: Run) {
  return `${path.basename(testCase.file, '.case')} [${version}]`;
}

/** Analyses the case's project at `root`, and gives the ways in which the answer differs from the container's. */
export async function judgeCase(run: Run, host: Host, root: string) {
  const { profile, properties } = run.testCase;
  const service = new LanguageService(host, root);
  service.configure({
    profiles: profile?.split(','),
    properties: Object.fromEntries(properties.map((pair) => pair.split(/=(.*)/s, 2))),
  });
  const { problems, status } = await service.analyse();
  assert.ok(status.complete, status.notices.map(({ message }) => message).join('\n'));
  const reported = problems.map((problem) => ({
    ...problem,
    file: relativePath(root, problem.location.file),
    line: problem.location.line,
  }));
  const [context] = JSON.parse(toJson(await service.graph())).contexts;
  const complaints = judgeRun(run, reported, context);
  const said = problems
    .filter(({ severity }) => severity !== 'info')
    .map((each) => `${each.severity}: ${each.message}`);
  return { complaints, report: [...complaints, ...said].join('\n') };
}
