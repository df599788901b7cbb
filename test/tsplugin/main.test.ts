import assert from 'node:assert/strict';
import ts from 'typescript';
import { init } from '../../src/tsplugin/main';
import { nestProject, USERS_NOT_EXPORTED } from '../typescript/projects';

const FILE = '/project/src/auth.ts';

/** The plugin over a real language service, with a cancellation token that only the plugin is given. */
function pluginOver(isCancellationRequested: () => boolean) {
  const files = new Map(
    Object.entries(nestProject(USERS_NOT_EXPORTED)).map(([name, text]) => [`/project/${name}`, text]),
  );
  const languageService = ts.createLanguageService({
    getScriptFileNames: () => [...files.keys()].filter((name) => name.endsWith('.ts')),
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => (files.has(name) ? ts.ScriptSnapshot.fromString(files.get(name)!) : undefined),
    getCompilationSettings: () => ({ noLib: true, experimentalDecorators: true, emitDecoratorMetadata: true }),
    getCurrentDirectory: () => '/project',
    getDefaultLibFileName: () => 'lib.d.ts',
    fileExists: (name) => files.has(name),
    readFile: (name) => files.get(name),
  });
  const log: string[] = [];
  const info = {
    languageService,
    languageServiceHost: { getCancellationToken: () => ({ isCancellationRequested }) },
    project: {
      getCurrentDirectory: () => '/project',
      projectService: { logger: { info: (line: string) => log.push(line) } },
    },
  };
  return {
    plugin: init({ typescript: ts }).create(info as unknown as ts.server.PluginCreateInfo),
    languageService,
    log,
  };
}

describe('the plugin', () => {
  it('stops when it is cancelled, and starts afresh the next time', () => {
    let isCancelled = true;
    const { plugin } = pluginOver(() => isCancelled);
    assert.throws(() => plugin.getSemanticDiagnostics(FILE), ts.OperationCanceledException);
    isCancelled = false;
    assert.equal(plugin.getSemanticDiagnostics(FILE).filter(({ source }) => source === 'wirelens').length, 1);
  });

  it('logs a throw, and still gives what TypeScript found', () => {
    const { plugin, languageService, log } = pluginOver(() => {
      throw new Error('broken');
    });
    const own = languageService.getSemanticDiagnostics(FILE);
    assert.notDeepEqual(own, []);
    assert.deepEqual(plugin.getSemanticDiagnostics(FILE), own);
    assert.deepEqual(plugin.getCodeFixesAtPosition(FILE, 0, 500, [970_001], {}, {}), []);
    assert.equal(log.filter((line) => line.startsWith('wirelens: Error: broken')).length, 2);
  });

  it('leaves the rest of the language service as it is', () => {
    const { plugin, languageService } = pluginOver(() => false);
    assert.equal(plugin.getCompletionsAtPosition, languageService.getCompletionsAtPosition);
  });
});
