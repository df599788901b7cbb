import assert from 'node:assert/strict';
import ts from 'typescript';
import type { Context } from '../../src/model/context';
import type { FileSystem, Host } from '../../src/model/host';
import { nodeFileSystem } from '../../src/node/file-system';
import { TypeScriptAnalyser } from '../../src/rules/typescript/analyser';
import { LanguageService } from '../../src/service/language-service';
import { memoryHost } from '../support/memory-host';
import { installedPackages } from './installed';

export const ROOT = '/project';

/** The service over a project in memory. With `installed`, its `node_modules` holds Angular's real packages. */
export function openProject(files: Iterable<readonly [string, string]>, { installed = false } = {}) {
  const memory = memoryHost(Object.fromEntries([...files].map(([name, text]) => [`${ROOT}/${name}`, text])));
  const host: Host = { ...memory, files: installed ? withPackages(memory.files) : memory.files };
  return { service: serviceOver(host), host, contents: memory.contents };
}

export function serviceOver(host: Host, loadCompiler = () => ts): LanguageService {
  const create = async (...args: [Host, ConstructorParameters<typeof TypeScriptAnalyser>[1]]) =>
    new TypeScriptAnalyser(...args, loadCompiler);
  return new LanguageService(host, ROOT, [{ name: 'TypeScript', create }]);
}

function withPackages(files: FileSystem): FileSystem {
  const isPackage = (path: string) => path.startsWith(`${ROOT}/node_modules`);
  const folder = installedPackages();
  const onDisk = (path: string) => folder + path.slice(ROOT.length);
  return {
    ...files,
    stat: (path) => (isPackage(path) ? nodeFileSystem.stat(onDisk(path)) : files.stat(path)),
    readText: (path) => (isPackage(path) ? nodeFileSystem.readText(onDisk(path)) : files.readText(path)),
  };
}

export async function analyse(files: Record<string, string>, options: { installed?: boolean } = {}) {
  const analysis = await openProject(Object.entries(files), options).service.analyse();
  assert.ok(analysis.status.complete, analysis.status.notices.map(({ message }) => message).join('\n'));
  return analysis;
}

/** Each point as `bean.member status targets`, sorted. */
export function pointsOf({ injections }: Context): string[] {
  return injections
    .map(({ bean, member, status, targets }) => `${bean}.${member} ${status} ${targets.join(', ')}`.trim())
    .sort();
}
