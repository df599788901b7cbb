import type { Analyser, WorkspaceFolder } from '../model/analyser';
import type { Host } from '../model/host';
import { createSpringAnalyser } from '../rules/spring/analyser';
import { createTypeScriptAnalyser } from '../rules/typescript/analyser';

export interface AnalyserKind {
  /** For notices, as in "the Spring analysis". */
  readonly name: string;
  create(host: Host, folder: WorkspaceFolder): Promise<Analyser>;
}

/** Every family of containers, in the order in which they run. */
export const ANALYSERS: readonly AnalyserKind[] = [
  { name: 'Spring', create: createSpringAnalyser },
  { name: 'TypeScript', create: createTypeScriptAnalyser },
];
