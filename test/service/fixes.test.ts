import assert from 'node:assert/strict';
import { EditedFile } from '../../src/service/fixes/text-edits';
import { ROOT } from '../support/fixture';
import { at, bean, occurrences, report, scriptedService } from './scripted';

describe('a proposed fix', () => {
  /** "fault" and "other" in A.java are problems; `revealed` shows once there is no "fault". */
  async function isOffered(replacement: string, revealed = {}, beansAfter = ['a']) {
    const { service } = scriptedService({ 'A.java': 'one\nfault\nother\n' }, (files) => {
      const faults = occurrences(files, 'A.java', 'fault').map((location) => ({
        location,
        bean: 'a',
        fixes: () => [
          {
            title: 'Fix',
            edits: [
              { ...at(1), endColumn: 1, text: 'import;\n' },
              { ...location, text: replacement },
            ],
          },
        ],
      }));
      const others = occurrences(files, 'A.java', 'other').map((location) => ({ code: 'scope-mismatch', location }));
      const hidden =
        faults.length === 0 && 'location' in revealed ? [{ code: 'circular-dependency', ...revealed }] : [];
      const beans = (faults.length === 0 ? beansAfter : ['a']).map((name) => bean(name));
      return [report('app', [...faults, ...others, ...hidden], { beans })];
    });
    const { problems } = await service.analyse();
    const fixes = await service.fixes(problems);
    assert.deepEqual(
      (await service.analyse()).problems.map(({ location }) => location),
      problems.map(({ location }) => location),
    );
    return fixes.get(problems[0]!)!.length === 1;
  }
  const elsewhere = { location: at(1, 'B.java'), bean: 'b' };

  it('is offered when the fault goes and another merely moves', async () => assert.ok(await isOffered('fine')));
  it('is dropped when the fault stays, though moved', async () => assert.ok(!(await isOffered('@X fault'))));
  it('is dropped when it brings a new fault', async () => assert.ok(!(await isOffered('other'))));
  it('is offered when it reveals an unrelated fault', async () => assert.ok(await isOffered('fine', elsewhere)));

  it('is dropped when a fault elsewhere points at the edited file', async () => {
    assert.ok(!(await isOffered('fine', { ...elsewhere, related: [{ message: 'step', location: at(1) }] })));
  });

  it('is dropped when a bean that it adds has a fault', async () => {
    assert.ok(!(await isOffered('fine', elsewhere, ['a', 'b'])));
  });

  it('is tried in the contexts of its problem alone, and may create a file', async () => {
    const edits = [{ ...at(1, 'new/Config.java'), endColumn: 1, text: 'class Config {}' }];
    const { service, requests } = scriptedService({}, (files) => [
      report('web', files.list(`${ROOT}/new`).length ? [] : [{ fixes: () => [{ title: 'Create', edits }] }]),
      report('batch'),
    ]);
    const { problems } = await service.analyse();
    assert.equal((await service.fixes(problems)).get(problems[0]!)?.[0]?.title, 'Create');
    assert.deepEqual(
      requests.map(({ context }) => context),
      [undefined, 'web'],
    );
    assert.deepEqual(service.files.list(ROOT), []);
  });

  it('is tried for errors before advice when the workspace is large', async () => {
    const beans = Array.from({ length: 5000 }, (_, index) => bean(`b${index}`));
    const fixes = () => [{ title: 'Nothing', edits: [] }];
    const found = Array.from({ length: 8 }, (_, index) => ({
      location: at(index + 1),
      fixes,
      severity: index < 7 ? 'info' : 'error',
    }));
    const { service } = scriptedService({}, () => [report('app', found, { beans })]);
    const tried = await service.fixes((await service.analyse()).problems);
    assert.deepEqual(
      [...tried.keys()].map(({ severity }) => severity),
      ['error'],
    );
  });
});

describe('an edited file', () => {
  const range = (line: number, column: number, endColumn: number) => ({ ...at(line), column, endColumn });
  const edited = new EditedFile(at(1).file, 'one\r\ntwo three\r\n', [
    { ...range(2, 1, 4), text: '2' },
    { ...range(1, 1, 1), text: 'a\r\n' },
    { ...range(1, 1, 1), text: 'b\r\n' },
  ]);

  it('applies edits at one place in their order', () => assert.equal(edited.text, 'a\r\nb\r\none\r\n2 three\r\n'));

  it('moves a range with its text', () => {
    assert.deepEqual(edited.move(range(2, 5, 10)), range(4, 3, 8));
    assert.deepEqual(edited.move(range(2, 2, 3)), range(4, 1, 2));
  });
});
