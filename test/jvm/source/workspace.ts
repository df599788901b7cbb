import assert from 'node:assert/strict';
import type { Body, Value } from '../../../src/jvm/body';
import type { ClassSummary, Method } from '../../../src/jvm/class-summary';
import { JavaWorkspace } from '../../../src/jvm/java-workspace';
import { showAnnotation } from '../../../src/jvm/annotations/merged-annotation';
import { showType } from '../../../src/jvm/types/java-type';
import type { Host, Notice } from '../../../src/model/host';
import { memoryHost } from '../../support/memory-host';
import { plain } from '../../support/summaries';

export const SOURCES = '/project/src/main/java';
export const POM = '<project><groupId>g</groupId><artifactId>app</artifactId><version>1</version></project>';

const { asset } = memoryHost();

/** Paths that are not absolute lie under SOURCES. */
export const pathOf = (name: string) => (name.startsWith('/') ? name : `${SOURCES}/${name}`);

export function hostWith(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, text]) => [pathOf(name), text]);
  return { ...memoryHost({ '/project/pom.xml': POM, ...Object.fromEntries(entries) }), asset };
}

export const open = (files: Record<string, string | Uint8Array>) => openHost(hostWith(files));

/** A workspace over `/project`, with short cuts to its first module's main source set. */
export async function openHost<H extends Host & { contents?: Map<string, string | Uint8Array> }>(
  host: H,
  root = '/project',
) {
  const notices: Notice[] = [];
  const folder = { root, isExcluded: (path: string) => path.includes('/excluded') };
  const workspace = await JavaWorkspace.create(host, folder, (notice) => notices.push(notice));
  const set = () => workspace.project().modules[0]!.main;
  const classPath = () => workspace.classPath(set());
  const sources = () => workspace.sources(set());
  const find = (name: string) => classPath().find(name) ?? assert.fail(`no class ${name}`);
  const body = (owner: string, name: string) => {
    const type = find(owner);
    return classPath().body(
      type,
      [...type.constructors, ...type.methods].find((method) => method.name === name)!,
    )!;
  };
  /** Undefined deletes the file. */
  const edit = (name: string, text: string | undefined) => {
    if (text === undefined) host.contents!.delete(pathOf(name));
    else host.contents!.set(pathOf(name), text);
    workspace.fileChanged(pathOf(name));
    return workspace.refresh();
  };
  /** All that can be asked about the sources. */
  const everything = () => {
    const outlines = sources().outlinesUnder('');
    const classes = outlines.map(({ name }) => find(name));
    const bodies = classes.map((type) => [
      classPath().staticInitializer(type),
      ...[...type.constructors, ...type.methods].map((method) => classPath().body(type, method)),
    ]);
    return { outlines, classes: classes.map(plain), bodies };
  };
  return { host, workspace, notices, set, classPath, sources, find, body, edit, everything };
}

export const fieldTypes = (type: ClassSummary) => type.fields.map((field) => showType(field.type));

export function signature({ name, annotations, parameters }: Method) {
  const shown = parameters.map((each) => [...each.annotations.map(showAnnotation), each.name].join(' '));
  return [...annotations.map(showAnnotation), `${name}(${shown.join(', ')})`].join(' ');
}

/** A line for each step, then one for each return. `?` marks a conditional step, and `~` a deferred one. */
export function showBody({ steps, returns }: Body) {
  const lines = steps.map((step) => {
    const marks = `${step.conditional ? '?' : ''}${step.deferred ? '~' : ''}`;
    if (step.kind === 'assign') return `${marks}${step.field} = ${showValue(step.value)}`;
    const args = `(${step.args.map(showValue).join(', ')})`;
    if (step.kind === 'new') return `${marks}new ${showType(step.type)}${args}${step.anonymous ? ' {}' : ''}`;
    const receiver = step.isSuper ? 'super' : step.receiver ? showValue(step.receiver) : 'static';
    return `${marks}${receiver}<${step.owner ?? ''}>.${step.name}${args}`;
  });
  return [...lines, ...returns.map((value) => `return ${showValue(value)}`)];
}

function showValue(value: Value): string {
  switch (value.kind) {
    case 'literal':
      return JSON.stringify(value.value);
    case 'class':
      return `${value.name}.class`;
    case 'parameter':
      return `$${value.index}`;
    case 'field':
      return `${value.owner ?? 'this'}.${value.name}`;
    case 'result':
      return `#${value.step}`;
    case 'array':
      return `[${value.items.map(showValue).join(', ')}]`;
    case 'lambda':
      return `(${value.from}..${value.to} -> ${value.returns.map(showValue).join(', ')})`;
    case 'choice':
      return value.options.map(showValue).join('|');
    default:
      return value.kind;
  }
}
