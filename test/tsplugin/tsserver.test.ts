import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PLUGIN_NAME, pluginFlags, TsServer } from '../../bench/typescript/tsserver';
import { installedPackages } from '../typescript/installed';
import { nestProject, USERS_NOT_EXPORTED } from '../typescript/projects';

const BUNDLE = path.resolve(__dirname, '../../dist/tsplugin.js');

interface Diagnostic {
  source?: string;
  code: number | string;
  category: string;
  text: string;
  start: { line: number; offset: number };
  end: { line: number; offset: number };
}

const VERSIONS = {
  '5.x': () => path.join(installedPackages(), 'node_modules/typescript'),
  '6.x': () => path.dirname(require.resolve('typescript/package.json')),
};

for (const [version, typescript] of Object.entries(VERSIONS)) {
  describe(`the plugin in tsserver ${version}`, () => {
    let folder: string;
    let server: TsServer;
    let projects = 0;

    before(function () {
      this.timeout(300_000);
      folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-tsplugin-')));
      const flags = ['--cancellationPipeName', path.join(folder, 'cancel-*'), ...pluginFlags(folder, BUNDLE)];
      server = new TsServer(typescript(), flags);
    });

    after(() => {
      server.close();
      fs.rmSync(folder, { recursive: true, force: true });
    });

    async function open(files: Record<string, string>, options: object = {}) {
      const root = path.join(folder, `project-${++projects}`);
      for (const [name, text] of Object.entries(nestProject(files, { noLib: true, types: [], ...options }))) {
        fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
        fs.writeFileSync(path.join(root, name), text);
      }
      const file = path.join(root, 'src/auth.ts');
      await server.open(file);
      return file;
    }

    async function diagnostics(file: string) {
      const { body } = await server.request<Diagnostic[]>('semanticDiagnosticsSync', { file });
      return body.filter(({ source }) => source === 'wirelens');
    }

    it('reports a problem once, at its place, beside those of TypeScript', async () => {
      const file = await open(USERS_NOT_EXPORTED, { plugins: [{ name: PLUGIN_NAME }] });
      const { body } = await server.request<Diagnostic[]>('semanticDiagnosticsSync', { file });
      const own = body.filter(({ source }) => source === 'wirelens');
      assert.deepEqual(
        own.map(({ code, category, start, end }) => ({ code, category, start, end })),
        [{ code: 970_001, category: 'error', start: { line: 6, offset: 24 }, end: { line: 6, offset: 29 } }],
      );
      assert.match(own[0]!.text, /`UsersService` is provided by `UsersModule`, which does not export it/);
      assert.ok(
        body.some(({ code }) => code === 2307),
        'TypeScript still says that @nestjs/common is not installed',
      );
    });

    it('offers the fix that cures it', async () => {
      const file = await open(USERS_NOT_EXPORTED);
      const range = { file, startLine: 6, startOffset: 24, endLine: 6, endOffset: 29, errorCodes: [970_001] };
      type Fix = { description: string; changes: { fileName: string; textChanges: { newText: string }[] }[] };
      const { body } = await server.request<Fix[]>('getCodeFixes', range);
      const summary = body.map(({ description, changes }) => [
        description,
        path.basename(changes[0]!.fileName),
        changes[0]!.textChanges[0]!.newText,
      ]);
      assert.deepEqual(summary, [['Export UsersService from UsersModule', 'users.ts', ', exports: [UsersService]']]);
    });

    it('follows unsaved edits', async () => {
      const file = await open({
        ...USERS_NOT_EXPORTED,
        'src/auth.ts': USERS_NOT_EXPORTED['src/auth.ts'].replace('\n@Injectable', 'function greet() {}\n@Injectable'),
      });
      assert.equal((await diagnostics(file))[0]?.start.line, 6);
      await server.insert(file, 3, 19, '\n\n');
      assert.equal((await diagnostics(file))[0]?.start.line, 8);
      await server.insert(file, 8, 15, '@Optional() ');
      assert.deepEqual(await diagnostics(file), []);
    });

    it('answers a wiring edit from the last result, and has the editor ask again', async () => {
      const file = await open(USERS_NOT_EXPORTED);
      const lines = async () => (await diagnostics(file)).map(({ start }) => start.line);
      assert.deepEqual(await lines(), [6]);
      const { refreshes } = server;
      await server.insert(file, 5, 27, `\n  @Inject('absent') absent!: string;`);
      await server.insert(file, 1, 9, ' Inject,');
      await server.insert(file, 1, 1, '\n');
      assert.deepEqual(await lines(), [8]);
      await server.refreshed(refreshes);
      assert.deepEqual(await lines(), [7, 8]);
    });

    it('takes back a problem that an edit of another file has cured', async () => {
      const file = await open(USERS_NOT_EXPORTED);
      const users = path.join(path.dirname(file), 'users.ts');
      await server.open(users);
      assert.equal((await diagnostics(file)).length, 1);
      const { refreshes } = server;
      await server.insert(users, 6, 10, ' exports: [UsersService],');
      await diagnostics(file);
      await server.refreshed(refreshes);
      assert.deepEqual(await diagnostics(file), []);
    });

    it('keeps to the severities of wirelens.json', async () => {
      const file = await open({
        ...USERS_NOT_EXPORTED,
        'wirelens.json': '{ "severities": { "missing-bean": "warning" } }',
      });
      assert.deepEqual(
        (await diagnostics(file)).map(({ category }) => category),
        ['warning'],
      );
    });

    it('keeps to a suppression comment that is not yet saved', async () => {
      const file = await open(USERS_NOT_EXPORTED);
      await server.insert(file, 6, 1, '  // wirelens-ignore missing-bean\n');
      assert.deepEqual(await diagnostics(file), []);
    });

    it('answers again after a cancelled request', async () => {
      const file = await open(USERS_NOT_EXPORTED);
      fs.writeFileSync(path.join(folder, `cancel-${server.nextSequence}`), '');
      const { body } = await server.request('semanticDiagnosticsSync', { file });
      assert.deepEqual(body, { canceled: true });
      assert.equal((await diagnostics(file)).length, 1);
    });

    it('gives the codes their names when the editor asks for that', async () => {
      const file = await open(USERS_NOT_EXPORTED);
      await server.request('configurePlugin', { pluginName: PLUGIN_NAME, configuration: { namedCodes: true } });
      assert.deepEqual(
        (await diagnostics(file)).map(({ code }) => code),
        ['missing-bean'],
      );
    });
  });
}
