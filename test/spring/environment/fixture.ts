import type { ClassPath } from '../../../src/jvm/class-path';
import { loadEnvironment, type EnvironmentRequest } from '../../../src/spring/environment/load-environment';
import { memoryHost } from '../../support/memory-host';

export const RESOURCES = '/app/resources';

interface Options extends Partial<EnvironmentRequest> {
  build?: Record<string, string>;
  missing?: string[];
  classes?: string[];
}

/** A Boot 3.3 module. `files` are relative to its resources; one that starts with `/` is absolute. */
export function moduleWith(files: Record<string, string>) {
  const absolute = (path: string) => (path.startsWith('/') ? path : `${RESOURCES}/${path}`);
  const host = memoryHost(Object.fromEntries(Object.entries(files).map(([path, text]) => [absolute(path), text])));

  function load({ build, missing = [], classes = [], ...request }: Options = {}) {
    const resource = (path: string) => ({
      path,
      container: 'app',
      file: absolute(path),
      buildProperty: build && ((key: string) => build[key]),
      text: () => host.files.readText(absolute(path)),
    });
    const classPath = {
      containers: [{ origin: 'workspace', resourcesUnder: () => Object.keys(files) }],
      missing,
      isPresent: (name: string) => classes.includes(name),
      resources: (path: string) => (host.contents.has(absolute(path)) ? [resource(path)] : []),
    } as unknown as ClassPath;
    const loaded = loadEnvironment({ ...host, classPath, moduleDir: '/app', bootVersion: '3.3.13', ...request });
    const value = (key: string) => {
      const found = loaded.environment.property(key);
      return found.kind === 'found' ? found.value : `<${found.kind}>`;
    };
    return { ...loaded, value, resource };
  }

  return { host, load };
}

export const environmentOf = (files: Record<string, string>, options?: Options) => moduleWith(files).load(options);
