import type { AnalysisRequest, Report } from '../../src/model/analyser';
import type { Bean, Context } from '../../src/model/context';
import type { FileSystem } from '../../src/model/host';
import { LineIndex } from '../../src/model/location';
import type { Problem } from '../../src/model/problem';
import type { AnalyserKind } from '../../src/service/analysers';
import { LanguageService } from '../../src/service/language-service';
import { ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';

type Script = (files: FileSystem, request: AnalysisRequest) => Iterable<Report>;

/** A service whose analysers do what a test says. `changes` and `requests` are what they were told. */
export function scriptedService(files: Record<string, string>, scripts: Script | Script[], status = {}) {
  const host = memoryHost(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${ROOT}/${name}`, text])));
  const changes: string[] = [];
  const requests: AnalysisRequest[] = [];
  const kinds = [scripts].flat().map((script): AnalyserKind => ({
    name: 'scripted',
    create: async ({ files: seen }) => ({
      fileChanged: (path) => void changes.push(path),
      analyse: (request) => (requests.push(request), script(seen, request)),
      status: () => ({
        sourceFiles: 1,
        contexts: 2,
        evaluations: 0,
        profiles: [],
        missingLibraries: [],
        notices: [],
        ...status,
      }),
    }),
  }));
  return { service: new LanguageService(host, ROOT, kinds), host, changes, requests };
}

export function report(name: string, problems: Partial<Problem>[] = [], context: Partial<Context> = {}): Report {
  const base = { code: 'missing-bean', severity: 'error', message: 'No bean.', location: at(1), related: [] } as const;
  return {
    context: {
      name,
      framework: 'test',
      kind: 'application',
      profiles: [],
      beans: [],
      injections: [],
      cycles: [],
      ...context,
    },
    problems: problems.map((problem) => ({ ...base, contexts: [name], ...problem })),
  };
}

export function bean(name: string, more: Partial<Bean> = {}): Bean {
  return { name, type: name, kind: 'component', scope: 'singleton', origin: 'workspace', state: 'active', ...more };
}

export function at(line: number, name = 'A.java') {
  return { file: `${ROOT}/${name}`, line, column: 1, endLine: line, endColumn: 2 };
}

/** The place of each occurrence of a word in a file. */
export function occurrences(files: FileSystem, name: string, word: string) {
  const lines = new LineIndex(`${ROOT}/${name}`, files.readText(`${ROOT}/${name}`));
  return [...lines.text.matchAll(new RegExp(word, 'g'))].map(({ index }) => lines.location(index, index + word.length));
}
