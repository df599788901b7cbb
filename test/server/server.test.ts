import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { LSPErrorCodes, type CodeAction, type Diagnostic } from 'vscode-languageserver/node';
import { canonicalPath } from '../../src/node/paths';
import { until } from '../vscode/until';
import { BAKERY, SOURCES, writeFixture } from './bakery';
import { startClient, type Client } from './client';

describe('the language server', () => {
  let client: Client;

  const actions = (name: string, { range }: Diagnostic, only?: string[]) =>
    client.connection.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: client.uri(name) },
      range,
      context: { diagnostics: [], only },
    });
  const configure = (wirelens: unknown) =>
    client.connection.sendNotification('workspace/didChangeConfiguration', { settings: { wirelens } });

  describe('with a client that has only a rootUri', () => {
    before(async () => (client = await startClient((rootUri) => ({ rootUri }))));
    after(async () => assert.equal(await client.stop(), 0));
    beforeEach(() => client.appears('Till', 'ambiguous-bean'));

    it('reports on files that are not open', async () => {
      const { source, severity, range, relatedInformation, codeDescription } = await client.appears(
        'Till',
        'ambiguous-bean',
      );
      assert.deepEqual({ source, severity }, { source: 'wirelens', severity: 1 });
      assert.deepEqual(range, { start: { line: 6, character: 24 }, end: { line: 6, character: 31 } });
      assert.deepEqual(
        relatedInformation!.map(({ location }) => fileURLToPath(location.uri)),
        [client.file('Card'), client.file('Cash')],
      );
      assert.ok(fs.existsSync(fileURLToPath(codeDescription!.href)));
    });

    it('follows an unsaved edit until the document is closed', async () => {
      await client.replace('Card', '@Service', '');
      await client.goes('Till', 'ambiguous-bean');
      await client.close('Card');
      await client.appears('Till', 'ambiguous-bean');
    });

    it('publishes only the files whose diagnostics changed, under the client’s own URI', async () => {
      await client.open('Till');
      await client.open('Oven');
      await client.settled();
      client.received.length = 0;
      await client.replace('Oven', 'package', '\npackage');
      await client.replace('Till', 'package', '\npackage');
      await client.settled();
      assert.deepEqual(
        client.all('textDocument/publishDiagnostics').map(({ uri }) => uri),
        [client.uri('Till')],
      );
      assert.equal(client.diagnostics('Till', 'ambiguous-bean')[0]!.range.start.line, 7);
      await client.close('Till');
      await client.close('Oven');
      await client.settled();
    });

    it('offers whole edits, prefers none of several candidates, and ends with suppression', async () => {
      const offered = await actions('Till', await client.appears('Till', 'ambiguous-bean'));
      assert.match(offered[0]!.title, /@Qualifier\("card"\)/);
      assert.match(offered.at(-1)!.title, /^Suppress/);
      assert.ok(offered.every(({ edit, isPreferred }) => edit?.changes && !isPreferred));
    });

    it('offers nothing for other kinds of action or other places', async () => {
      const diagnostic = await client.appears('Till', 'ambiguous-bean');
      assert.deepEqual(await actions('Till', diagnostic, ['source.organizeImports']), []);
      assert.deepEqual(await actions('Card', diagnostic), []);
    });

    it('prefers the one fix that meets a need', async () => {
      await client.replace('Oven', '@Service', '');
      const offered = await actions('Baker', await client.appears('Baker', 'missing-bean'));
      const preferred = offered.filter(({ isPreferred }) => isPreferred);
      assert.equal(preferred.length, 1);
      assert.deepEqual(Object.keys(preferred[0]!.edit!.changes!), [client.uri('Oven')]);
      await client.close('Oven');
    });

    it('watches the disk itself: files, renamed folders and wirelens.json', async () => {
      const card = fs.readFileSync(client.file('Card'), 'utf8');
      fs.rmSync(client.file('Card'));
      await client.goes('Till', 'ambiguous-bean');
      fs.writeFileSync(client.file('Card'), card);
      await client.appears('Till', 'ambiguous-bean');

      const sources = path.dirname(client.file('Card'));
      fs.renameSync(sources, path.join(client.scratch, 'away'));
      await client.goes('Till', 'ambiguous-bean');
      fs.renameSync(path.join(client.scratch, 'away'), sources);
      await client.appears('Till', 'ambiguous-bean');

      fs.writeFileSync(client.file('wirelens.json'), '{ "severities": { "ambiguous-bean": "off" }, "exclud": [] }');
      await client.goes('Till', 'ambiguous-bean');
      await client.appears('wirelens.json', 'invalid-config');
      fs.rmSync(client.file('wirelens.json'));
      await client.goes('wirelens.json', 'invalid-config');
    });

    it('forgets an open file that was moved away on disk', async () => {
      await client.open('Card');
      await client.settled();
      fs.renameSync(client.file('Card'), path.join(client.scratch, 'Card.java'));
      await client.goes('Till', 'ambiguous-bean');
      fs.renameSync(path.join(client.scratch, 'Card.java'), client.file('Card'));
      await client.appears('Till', 'ambiguous-bean');
      await client.close('Card');
    });

    it('navigates, and answers null where it has nothing to say', async () => {
      const ask = (method: string, params: object) => client.connection.sendRequest(`textDocument/${method}`, params);
      const [target] = (await ask('definition', client.at('Baker', 'wages'))) as { uri: string }[];
      assert.equal(fileURLToPath(target!.uri), client.file('Cash'));
      for (const method of ['definition', 'references', 'hover', 'completion', 'prepareRename', 'rename']) {
        const rest = { context: { includeDeclaration: true }, newName: 'other' };
        assert.equal(await ask(method, { ...client.at('Baker', 'public'), ...rest }), null, method);
        const untitled = { textDocument: { uri: 'untitled:1' }, position: { line: 0, character: 0 } };
        assert.equal(await ask(method, { ...untitled, ...rest }), null, method);
      }
    });

    it('says why it refuses a rename', async () => {
      await assert.rejects(
        client.connection.sendRequest('textDocument/rename', { ...client.at('Baker', 'cash'), newName: 'oven' }),
        { code: LSPErrorCodes.RequestFailed, message: 'A bean is already called `oven`.' },
      );
    });

    it('asks nothing of the client', () => {
      const methods = new Set(client.received.map(({ method }) => method));
      methods.delete('window/logMessage');
      assert.deepEqual([...methods], ['textDocument/publishDiagnostics']);
    });
  });

  describe('with a capable client', () => {
    before(async () => {
      client = await startClient((uri) => ({
        workspaceFolders: [{ uri, name: 'bakery' }],
        initializationOptions: { status: true },
        capabilities: {
          window: { workDoneProgress: true },
          workspace: { workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
        },
      }));
    });
    after(() => client.stop());
    beforeEach(() => client.appears('Till', 'ambiguous-bean'));

    it('shows progress that can be cancelled, and sends the status', async () => {
      const progress = () => client.progress.map(({ kind }) => kind);
      await until('the end of the progress', () => progress().includes('end'));
      assert.deepEqual([client.progress[0]!.kind, client.progress[0]!.cancellable], ['begin', true]);
      const status = await until('the status', () => client.all('wirelens/status')[0]);
      assert.deepEqual(status.contexts, [
        {
          name: 'bakery.BakeryApplication',
          framework: 'spring',
          kind: 'application',
          profiles: ['default'],
          file: canonicalPath(client.file('BakeryApplication')),
        },
      ]);
    });

    it('registers a watcher, and takes a folder’s event for its files', async () => {
      assert.match(JSON.stringify(client.all('client/registerCapability')), /didChangeWatchedFiles/);
      const dir = path.dirname(client.file('extra/Refunds'));
      const tell = (type: number) =>
        client.connection.sendNotification('workspace/didChangeWatchedFiles', {
          changes: [{ uri: pathToFileURL(dir).href, type }],
        });
      fs.mkdirSync(dir);
      fs.writeFileSync(
        client.file('extra/Refunds'),
        'package bakery.extra; @org.springframework.stereotype.Service class Refunds { Refunds(bakery.Payment p) {} }',
      );
      await tell(1);
      await client.appears('extra/Refunds', 'ambiguous-bean');
      fs.rmSync(dir, { recursive: true });
      await tell(3);
      await client.goes('extra/Refunds', 'ambiguous-bean');
    });

    it('takes settings, and ignores malformed ones', async () => {
      assert.equal((await client.appears('Baker', 'field-injection')).severity, 4);
      await configure({ advice: false, folders: { [client.root]: { profiles: ['night'] } } });
      await client.goes('Baker', 'field-injection');
      await client.appears('night/NightShift', 'missing-bean');
      await configure('nonsense');
      await configure({ advice: 1, folders: { [client.root]: { profiles: 7, moduleClasspaths: [] }, x: null } });
      await client.goes('night/NightShift', 'missing-bean');
      assert.deepEqual(client.diagnostics('Baker', 'field-injection'), []);
    });

    it('keeps the findings of other profiles until they are cured', async () => {
      const verdict = await client.connection.sendRequest('wirelens/checkAllProfiles', { folder: client.root });
      assert.equal((verdict as { problems: number }).problems, 1);
      await client.replace('Oven', 'package', '\npackage');
      await client.settled();
      assert.match(client.diagnostics('night/NightShift', 'missing-bean')[0]!.message, /^With `night`/);
      await client.replace('night/Lamp', 'public', '@org.springframework.stereotype.Component public');
      await client.goes('night/NightShift', 'missing-bean');
    });

    it('checks a test that is not open in the next pause', async () => {
      const test = 'src/test/java/bakery/TillTest.java';
      writeFixture(
        fileURLToPath(client.root),
        `-- ${test} --
package bakery;
@org.springframework.boot.test.context.SpringBootTest
class TillTest { @org.springframework.beans.factory.annotation.Autowired Payment payment; }`,
      );
      const changes = [{ uri: `${client.root}/src/test`, type: 1 }];
      await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
      await client.appears(test, 'ambiguous-bean');
    });

    it('follows workspace folders that come and go', async () => {
      const second = { uri: pathToFileURL(path.join(client.scratch, 'second')).href, name: 'second' };
      const change = (event: object) =>
        client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
      writeFixture(path.join(client.scratch, 'second'), BAKERY);
      await change({ added: [second], removed: [] });
      await client.appears(`../second/${SOURCES}/Till.java`, 'ambiguous-bean');
      await change({ added: [], removed: [second] });
      await client.goes(`../second/${SOURCES}/Till.java`, 'ambiguous-bean');
      assert.equal(client.diagnostics('Till', 'ambiguous-bean').length, 1);
    });
  });
});
