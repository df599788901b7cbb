import path from 'node:path';
import { exportGraph, type GraphFormat } from '../export/export-graph';
import { matchBeans } from '../export/narrow';
import { Wiring } from '../export/wiring';
import type { Context } from '../model/context';
import { didYouMean } from '../service/suggestion';
import { EXIT, UsageError } from './exit';
import { writeOutputFile } from './output-file';
import type { ProjectFolder } from './project-folder';

export interface GraphOptions {
  readonly format?: GraphFormat;
  readonly out?: string;
  readonly focus?: string;
  readonly depth?: number;
  readonly context?: string;
}

const FORMAT_BY_EXTENSION: Readonly<Record<string, GraphFormat>> = {
  '.html': 'html',
  '.htm': 'html',
  '.mmd': 'mermaid',
  '.mermaid': 'mermaid',
  '.dot': 'dot',
  '.gv': 'dot',
};

/** `wirelens graph`. Faults are part of the picture, so they do not make it fail. */
export async function graph(folder: ProjectFolder, options: GraphOptions): Promise<number> {
  const { out, focus, depth } = options;
  if (depth !== undefined && focus === undefined) throw new UsageError('--depth needs --focus.');
  const { status } = await folder.analyse();
  const data = await folder.service.graph(folder.scope);
  // The context that was asked for comes before its parents.
  const contexts = folder
    .affordable(data.contexts)
    .toSorted((a, b) => Number(b.name === options.context) - Number(a.name === options.context));
  if (focus !== undefined) requireBean(contexts, focus);

  const format = options.format ?? FORMAT_BY_EXTENSION[path.extname(out ?? '').toLowerCase()] ?? 'json';
  const asset = (name: string): string => new TextDecoder().decode(folder.host.asset(name));
  const text = exportGraph({ ...data, contexts }, format, {
    focus: focus === undefined ? undefined : { bean: focus, depth },
    bundle: () => ({ script: asset('webview.js'), style: asset('webview.css') }),
  });
  if (out === undefined) folder.terminal.out(text);
  else writeOutputFile(out, text);
  return status.complete ? EXIT.clean : EXIT.failure;
}

function requireBean(contexts: readonly Context[], focus: string): void {
  const has = (context: Context): boolean => matchBeans(new Wiring([context]).beans, focus).length > 0;
  if (contexts.some(has)) return;
  const names = contexts.flatMap(({ beans }) => beans.map(({ name }) => name));
  throw new UsageError(`No bean has the name or type \`${focus}\`.${didYouMean(focus, names)}`);
}
