import type { Evaluator } from '../evaluator/evaluator';
import type { ClassValue } from '../evaluator/values';
import { folderOf, joinPath } from '../files';
import { directiveOf, fieldValue } from './definitions';
import { parseTemplate, type Template } from './templates';

interface TemplateSource {
  readonly key: string;
  /** That of its file, or the text of one that is inline. */
  readonly version: string | undefined;
  read(): string | undefined;
}

/** Parsed templates outlive an evaluation. */
const caches = new WeakMap<object, Map<string, { readonly version?: string; readonly template?: Template }>>();

/** A notice tells of one that is named and cannot be read. */
export function readTemplate(ev: Evaluator, component: ClassValue): Template | undefined {
  const source = sourceOf(ev, component);
  const template = source && parsed(ev.sources.libraries, source);
  if (source && !template) {
    ev.sources.notify(
      component.scope.module.file.fileName,
      `The template of \`${component.name}\` cannot be read, so the components in it are judged without their ancestors.`,
    );
  }
  return template;
}

function sourceOf(ev: Evaluator, component: ClassValue): TemplateSource | undefined {
  const { sources } = ev;
  const metadata = directiveOf(ev, component);
  const { fileName } = component.scope.module.file;
  const url = fieldValue(ev, metadata, 'templateUrl');
  if (typeof url === 'string') {
    const path = joinPath(folderOf(fileName), url);
    return { key: path, version: sources.noteResource(path), read: () => sources.readResource(path) };
  }
  const text = fieldValue(ev, metadata, 'template');
  return typeof text === 'string'
    ? { key: `${fileName} ${component.name}`, version: text, read: () => text }
    : undefined;
}

function parsed(owner: object, { key, version, read }: TemplateSource): Template | undefined {
  let cache = caches.get(owner);
  if (!cache) caches.set(owner, (cache = new Map()));
  if (cache.get(key)?.version !== version) {
    const text = read();
    cache.set(key, { version, template: text === undefined ? undefined : parseTemplate(text) });
  }
  return cache.get(key)?.template;
}
