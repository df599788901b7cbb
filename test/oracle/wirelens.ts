import { execFile } from 'node:child_process';
import path from 'node:path';
import { bin } from '../../package.json';
import { LineIndex, type Location } from '../../src/model/location';
import type { Case } from './case-file';
import type { ReportedContext, ReportedProblem } from './judge';
import { readIfPresent, writeFiles } from './scratch';

const PROGRAM = path.resolve(__dirname, '../..', bin.wirelens);

export interface OfferedFix {
  readonly title: string;
  readonly edits: readonly (Location & { readonly text: string })[];
}

type Problem = ReportedProblem & { readonly fixes?: readonly OfferedFix[] };

/** The built command line, with the options of one case or application. */
export class Wirelens {
  private readonly options: readonly string[];

  constructor(
    { profile, properties, context }: Pick<Case, 'profile' | 'properties'> & { context?: string },
    private readonly environment: NodeJS.ProcessEnv = {},
  ) {
    this.options = [
      ...(context ? ['--context', context] : []),
      ...(profile ? ['--profile', profile] : []),
      ...properties.flatMap((pair) => ['--property', pair]),
    ];
  }

  async check(dir: string): Promise<Problem[]> {
    return (await this.run<{ problems: Problem[] }>('check', dir)).problems;
  }

  async firstContext(dir: string): Promise<ReportedContext | undefined> {
    return (await this.run<{ contexts: ReportedContext[] }>('graph', dir)).contexts[0];
  }

  private run<T>(command: string, dir: string): Promise<T> {
    const args = [PROGRAM, command, dir, '--format', 'json', ...this.options];
    const settings = { timeout: 120_000, maxBuffer: 1 << 28, env: { ...process.env, ...this.environment } };
    return new Promise((resolve, reject) => {
      execFile(process.execPath, args, settings, (error, stdout, stderr) => {
        try {
          resolve(JSON.parse(stdout));
        } catch {
          reject(new Error(`${command} gave no JSON (exit ${error?.code ?? 0}): ${stderr.trim().split('\n')[0]}`));
        }
      });
    });
  }
}

export function applyFix(dir: string, { edits }: OfferedFix): void {
  for (const edit of edits.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
    const text = readIfPresent(path.join(dir, edit.file)) ?? '';
    const lines = new LineIndex(edit.file, text);
    const end = lines.offset({ line: edit.endLine, column: edit.endColumn });
    writeFiles(dir, [[edit.file, text.slice(0, lines.offset(edit)) + edit.text + text.slice(end)]]);
  }
}
