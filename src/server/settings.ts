import type { ModuleClasspath } from '../model/analyser';
import { ADVICE_CODES } from '../model/problem';
import { canonicalPath } from '../node/paths';
import type { Settings } from '../service/language-service';
import { toPath } from './conversion';
import type { ClientSettings, FolderChoices } from './protocol';

/** The well-formed part of what a client sent, laid over the earlier settings. */
export function mergeSettings(earlier: ClientSettings, sent: unknown): ClientSettings {
  if (!isRecord(sent)) return earlier;
  const flag = (key: Exclude<keyof ClientSettings, 'folders'>): boolean | undefined =>
    typeof sent[key] === 'boolean' ? sent[key] : earlier[key];
  return {
    codeLens: flag('codeLens'),
    advice: flag('advice'),
    status: flag('status'),
    typescriptPlugin: flag('typescriptPlugin'),
    folders: isRecord(sent.folders) ? mapValues(sent.folders, readChoices) : earlier.folders,
  };
}

export function serviceSettings({ advice, folders = {} }: ClientSettings, root: string): Settings {
  const { profiles, moduleClasspaths } = Object.entries(folders).find(([uri]) => toPath(uri) === root)?.[1] ?? {};
  return {
    profiles,
    moduleClasspaths,
    severities: advice === false ? Object.fromEntries(ADVICE_CODES.map((code) => [code, 'off'])) : undefined,
  };
}

function readChoices(sent: unknown): FolderChoices {
  if (!isRecord(sent)) return {};
  const { profiles, moduleClasspaths } = sent;
  return {
    profiles: Array.isArray(profiles) ? strings(profiles) : undefined,
    moduleClasspaths: isRecord(moduleClasspaths)
      ? Object.fromEntries(
          Object.entries(moduleClasspaths).map(([dir, jars]) => [canonicalPath(dir), readClasspath(jars)]),
        )
      : undefined,
  };
}

function readClasspath(sent: unknown): ModuleClasspath {
  const jars = (scope: keyof ModuleClasspath): string[] =>
    isRecord(sent) ? strings(sent[scope]).map((jar) => canonicalPath(jar)) : [];
  return { compile: jars('compile'), runtime: jars('runtime'), test: jars('test') };
}

function strings(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

function mapValues<T>(record: Record<string, unknown>, read: (value: unknown) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, read(value)]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
