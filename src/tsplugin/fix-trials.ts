import type ts from 'typescript';
import type { FileSystem } from '../model/host';
import type { Fix, Problem } from '../model/problem';
import { ProgramAnalysis, reportsOf } from '../rules/typescript/program-analysis';
import { mergeProblems, problemKey } from '../service/analysis';
import { editFiles } from '../service/fixes/text-edits';
import { beansOf, cures, type Snapshot } from '../service/fixes/verdict';
import { Overlay } from '../service/overlay';
import type { Compiler } from '../typescript/compiler';
import type { Libraries } from '../typescript/libraries';
import { sourcesOf } from '../typescript/program';
import { ParsedFiles } from '../typescript/workspace/parsed-files';
import { ProjectProgram } from '../typescript/workspace/project-program';

/** Tries fixes as the language service does, on a copy of one of tsserver's programs, so that its own is never touched. */
export class FixTrials {
  private readonly overlay: Overlay;
  private readonly parsed: ParsedFiles;
  private readonly copy: ProjectProgram;
  private readonly verified = new Map<string, Fix[]>();

  constructor(
    private readonly ts: Compiler,
    readonly program: ts.Program,
    files: FileSystem,
    private readonly libraries: Libraries,
  ) {
    this.overlay = new Overlay(files, 'trial');
    this.parsed = new ParsedFiles(ts, this.overlay);
    const sources = sourcesOf(ts, program).files.map(({ fileName }) => fileName);
    this.copy = new ProjectProgram(
      this.parsed,
      { folder: program.getCurrentDirectory(), sources },
      new Map(),
      program.getCompilerOptions(),
    );
  }

  verifiedFixes(problem: Problem, checkCancellation: () => void): Fix[] {
    const key = problemKey(problem);
    const known = this.verified.get(key);
    if (known) return known;
    const before = this.snapshot(new Map(), checkCancellation);
    const fault = before.problems.find((each) => problemKey(each) === key);
    const fixes = (fault?.fixes?.() ?? []).filter((fix) => {
      const edited = editFiles(this.overlay, fix.edits);
      return fault && cures(fault, { before, after: this.snapshot(edited, checkCancellation), edited });
    });
    this.verified.set(key, fixes);
    return fixes;
  }

  private snapshot(edited: ReadonlyMap<string, { readonly text: string }>, checkCancellation: () => void): Snapshot {
    const { ts, libraries, overlay, copy } = this;
    for (const [path, { text }] of edited) this.setText(path, text);
    try {
      const input = { ts, program: copy.update(), options: copy.options, libraries, files: overlay, checkCancellation };
      const reports = reportsOf(new ProgramAnalysis(() => true).update(input));
      return { problems: mergeProblems(reports), beans: beansOf(reports) };
    } finally {
      for (const path of edited.keys()) this.setText(path, undefined);
    }
  }

  private setText(path: string, text: string | undefined): void {
    this.overlay.set(path, text);
    this.parsed.forget(path);
  }
}
