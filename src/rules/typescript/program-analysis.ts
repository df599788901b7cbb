import type ts from 'typescript';
import type { Report } from '../../model/analyser';
import type { Context } from '../../model/context';
import type { Notice } from '../../model/host';
import type { Location } from '../../model/location';
import type { Fix, Problem } from '../../model/problem';
import { readApplications } from '../../typescript/applications';
import { Outline } from '../../typescript/outline';
import { Sources, type ProgramInput } from '../../typescript/sources';
import { problemOf } from './problems';

/** One container's graph and problems. Its name may clash with another project's. */
export interface Outcome {
  readonly context: Context;
  readonly problems: readonly Omit<Problem, 'contexts'>[];
}

export interface ProgramResult {
  readonly outcomes: readonly Outcome[];
  readonly missingPackages: readonly string[];
  readonly notices: readonly Notice[];
}

interface Evaluation {
  readonly sources: Sources;
  readonly result: ProgramResult;
  readonly files: Map<string, ts.SourceFile>;
  readonly outlines: Map<string, Outline>;
  /** An edit has moved its locations, so that its nodes no longer say where things are. */
  hasMoved: boolean;
}

/** The analysis of one program over time. An edit that changes no wiring only moves the locations of the last result. */
export class ProgramAnalysis {
  evaluations = 0;
  private last?: Evaluation;
  private input?: ProgramInput;

  /** `isOwn` picks the files that may be entry points. */
  constructor(private readonly isOwn: (path: string) => boolean) {}

  /** Whether a file outside the program, such as a template, went into the last result. */
  hasRead(path: string): boolean {
    return this.last?.sources.resources.has(path) ?? false;
  }

  /** Forgets the last result if a file outside the program has changed since. */
  checkResources(): void {
    const resources = [...(this.last?.sources.resources ?? [])];
    if (resources.some(([path, version]) => this.input?.files.stat(path)?.version !== version)) this.last = undefined;
  }

  /** Brings the last result up to date if that takes no evaluation, and otherwise forgets it. */
  follow(input: ProgramInput): boolean {
    const { last } = this;
    const isSameProject = input.libraries === this.input?.libraries && input.options === this.input.options;
    if (!last || !isSameProject || !followEdits(last, input)) this.last = undefined;
    this.input = input;
    return this.last !== undefined;
  }

  /** Where old trees are not kept, `editedFiles` are those whose next edit should be cheap. */
  update(input: ProgramInput, editedFiles: Iterable<string> = []): ProgramResult {
    this.follow(input);
    const current = (this.last ??= this.evaluate(input));
    for (const path of editedFiles) {
      const file = current.outlines.has(path) ? undefined : current.files.get(path);
      if (file) current.outlines.set(path, Outline.of(current.sources, file));
    }
    return current.result;
  }

  private evaluate(input: ProgramInput): Evaluation {
    const sources = new Sources(input);
    const applications = readApplications(sources, this.isOwn);
    const outcomes = applications.map(({ graph, name, framework, start, findings }) => ({
      context: graph.build(name, framework, start),
      problems: findings.map(problemOf).map((problem) => ({
        ...problem,
        fixes: () => (evaluation.hasMoved ? this.freshFixes(problem) : (problem.fixes?.() ?? [])),
      })),
    }));
    const result = { outcomes, missingPackages: [...sources.missingPackages], notices: [...sources.notices.values()] };
    const files = new Map(input.program.files.map((file) => [file.fileName, file]));
    const evaluation: Evaluation = { sources, result, files, outlines: new Map(), hasMoved: false };
    this.evaluations += outcomes.length;
    return evaluation;
  }

  private freshFixes(problem: Pick<Problem, 'code' | 'location'>): readonly Fix[] {
    return this.input ? fixesOf(this.evaluate(this.input).result, problem) : [];
  }
}

export function reportsOf({ outcomes }: ProgramResult): Report[] {
  return outcomes.map((outcome) => reportOf(outcome, outcome.context.name));
}

export function reportOf({ context, problems }: Outcome, name: string): Report {
  return { context: { ...context, name }, problems: problems.map((problem) => ({ ...problem, contexts: [name] })) };
}

/** The proposals for the problem of this result that has the same code and place. */
export function fixesOf(
  { outcomes }: ProgramResult,
  { code, location }: Pick<Problem, 'code' | 'location'>,
): readonly Fix[] {
  const isHere = ({ file, line, column }: Location): boolean =>
    file === location.file && line === location.line && column === location.column;
  const same = outcomes
    .flatMap(({ problems }) => problems)
    .find((problem) => problem.code === code && isHere(problem.location));
  return same?.fixes?.() ?? [];
}

/** Brings an evaluation up to date with a new program, if no outline has changed. */
function followEdits(evaluation: Evaluation, { program, keepsOldTrees }: ProgramInput): boolean {
  const { files } = program;
  if (files.length !== evaluation.files.size) return false;
  const edits: { file: ts.SourceFile; before: Outline; after: Outline }[] = [];
  for (const file of files) {
    const old = evaluation.files.get(file.fileName);
    if (old === file) continue;
    const before =
      evaluation.outlines.get(file.fileName) ?? (keepsOldTrees && old && Outline.of(evaluation.sources, old));
    const after = before && before.after(file);
    if (!before || !after) return false;
    edits.push({ file, before, after });
  }
  for (const { file, before, after } of edits) {
    for (const location of evaluation.sources.locations)
      if (location.file === file.fileName) before.move(location, after);
    evaluation.files.set(file.fileName, file);
    evaluation.outlines.set(file.fileName, after);
    evaluation.hasMoved = true;
  }
  return true;
}
