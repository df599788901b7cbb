import assert from 'node:assert/strict';
import { ROOT } from '../support/fixture';
import { at, occurrences, report, scriptedService } from './scripted';

const FILE = `${ROOT}/A.java`;
const flagFaults = (files) => [
  report(
    'app',
    occurrences(files, 'A.java', 'fault').map((location) => ({ location })),
  ),
];
const linesOf = ({ problems }) => problems.map((problem) => problem.location.line);

describe('the language service', () => {
  it('reads an open document instead of the disk, until it is closed', async () => {
    const { service, changes } = scriptedService({ 'A.java': 'fault' }, flagFaults);
    assert.deepEqual(linesOf(await service.analyse()), [1]);
    service.setDocument(FILE, '\n\nfault');
    assert.deepEqual(linesOf(await service.analyse()), [3]);
    service.closeDocument(FILE);
    assert.deepEqual(linesOf(await service.analyse()), [1]);
    assert.deepEqual(changes, [FILE, FILE]);
  });

  it('does nothing when a document is opened or closed unchanged', async () => {
    const { service } = scriptedService({ 'A.java': 'fault' }, flagFaults);
    const first = await service.analyse();
    service.setDocument(FILE, '\ufefffault');
    service.closeDocument(FILE);
    assert.equal(await service.analyse(), first);
  });

  it('shows a document that was never saved, and its folders', () => {
    const { service } = scriptedService({ 'z.txt': '' }, () => []);
    service.setDocument(`${ROOT}/new/B.java`, 'text');
    assert.deepEqual(
      service.files.list(ROOT).map(({ name, isDirectory }) => [name, isDirectory]),
      [
        ['new', true],
        ['z.txt', false],
      ],
    );
    assert.equal(service.files.stat(`${ROOT}/new`)?.isDirectory, true);
    assert.equal(service.files.stat(`${ROOT}/new/B.java`)?.unsaved, true);
  });

  it('asks for the file last edited first', async () => {
    const { service, requests } = scriptedService({}, () => []);
    for (const name of ['A', 'B', 'A']) service.setDocument(`${ROOT}/${name}`, name);
    await service.analyse();
    assert.deepEqual(requests[0]?.openFiles, [`${ROOT}/A`, `${ROOT}/B`]);
  });

  it('gives one problem for a code and place, whatever the order of the reports', async () => {
    const reports = [
      report('aTest', [{ severity: 'warning' }], { kind: 'test' }),
      report('web', [{ location: at(2) }, { message: 'From web.' }]),
      report('batch', [{ severity: 'warning' }, { code: 'ambiguous-bean' }]),
    ];
    for (const order of [reports, reports.toReversed()]) {
      const { problems, contexts } = await scriptedService({}, () => order).service.analyse();
      assert.deepEqual(
        contexts.map(({ name }) => name),
        ['batch', 'web', 'aTest'],
      );
      assert.deepEqual(
        problems.map(({ code, severity, message, contexts }) => [code, severity, message, contexts]),
        [
          ['ambiguous-bean', 'error', 'No bean.', ['batch']],
          ['missing-bean', 'error', 'From web.', ['web']],
          ['missing-bean', 'error', 'No bean.', ['web']],
        ],
      );
    }
  });

  it('lists every context of a problem that stops none of them, and each that an error stops', async () => {
    for (const severity of ['warning', 'error'] as const) {
      const reports = [report('web', [{ severity }]), report('aTest', [{ severity }], { kind: 'test' })];
      const { problems } = await scriptedService({}, () => reports).service.analyse();
      assert.deepEqual(
        problems.map(({ contexts }) => contexts),
        [['web', 'aTest']],
      );
    }
  });

  it('puts a parent context before its children', async () => {
    const reports = [report('a', [], { parent: 'b' }), report('b', [], { parent: 'c' }), report('c')];
    const { contexts } = await scriptedService({}, () => reports).service.analyse();
    assert.deepEqual(
      contexts.map(({ name }) => name),
      ['c', 'b', 'a'],
    );
  });

  it('keeps the last problems of the contexts still to come in its partial results', async () => {
    let line = 1;
    const { service } = scriptedService({}, () => [
      report('a', [{ location: at(line) }]),
      report('b', [{ location: at(line + 1) }]),
    ]);
    await service.analyse();
    line = 11;
    service.fileChanged(FILE);
    const seen = [];
    await service.analyse({
      onProgress: ({ done, total, problems }) => seen.push([done, total, linesOf({ problems: problems() })]),
    });
    assert.deepEqual(seen, [
      [1, 2, [2, 11]],
      [2, 2, [11, 12]],
    ]);
  });

  it('skips tests when asked to be quick, and drops from their reports what the application has mended', async () => {
    let faults = [{}];
    const { service } = scriptedService({}, function* (_, { onlyOpenTests }) {
      yield report('app', faults);
      if (!onlyOpenTests) yield report('test', [...faults, { location: at(faults.length + 4) }], { kind: 'test' });
    });
    assert.deepEqual(linesOf(await service.analyse({ quick: true })), [1]);
    const full = await service.analyse();
    assert.deepEqual(linesOf(full), [1, 5]);
    assert.equal(await service.analyse({ quick: true }), full);
    faults = [];
    service.fileChanged(FILE);
    assert.deepEqual(linesOf(await service.analyse({ quick: true })), [5]);
    assert.deepEqual(linesOf(await service.analyse()), [4]);
  });

  it('starts over when a document changes during an analysis', async () => {
    const { service } = scriptedService({ 'A.java': 'fault' }, flagFaults);
    const analysis = await service.analyse({ onProgress: () => service.setDocument(FILE, '\nfault') });
    assert.deepEqual(linesOf(analysis), [2]);
  });

  it('stops between reports when cancelled, and answers the next question', async () => {
    const evaluated = [];
    const { service } = scriptedService({}, function* () {
      for (const name of ['a', 'b']) {
        evaluated.push(name);
        yield report(name);
      }
    });
    const controller = new AbortController();
    const cancelled = service.analyse({
      signal: controller.signal,
      onProgress: () => setImmediate(() => controller.abort()),
    });
    await assert.rejects(cancelled, { name: 'AbortError' });
    assert.deepEqual(evaluated, ['a']);
    assert.equal((await service.analyse()).contexts.length, 2);
  });

  it('turns an analyser that throws into one notice, and tries it again later', async () => {
    let broken = true;
    const fragile = function* () {
      if (broken) throw new Error('out of cheese');
      yield report('b');
    };
    const { service } = scriptedService({}, [fragile, () => [report('a', [{}])]]);
    const { problems, status } = await service.analyse();
    assert.deepEqual([problems.length, status.complete], [1, false]);
    assert.deepEqual(service.takeNotices(), [{ message: 'The scripted analysis stopped early: out of cheese' }]);
    assert.deepEqual(service.takeNotices(), []);
    broken = false;
    service.fileChanged(FILE);
    assert.equal((await service.analyse()).status.complete, true);
  });

  it('gives a graph that survives being sent as JSON', async () => {
    const { service } = scriptedService({}, () => [report('a', [{ fixes: () => [] }])], { profiles: ['dev', 'prod'] });
    service.configure({ profiles: ['dev'] });
    const graph = structuredClone(await service.graph());
    assert.deepEqual([graph.profiles, graph.chosenProfiles, graph.problems.length], [['dev', 'prod'], ['dev'], 1]);
  });

  it('tries edits without keeping them', async () => {
    const { service } = scriptedService({ 'A.java': 'fault' }, flagFaults);
    assert.deepEqual(await service.tryEdits([{ ...at(1), endColumn: 1, text: '\n' }], linesOf), [2]);
    assert.deepEqual(linesOf(await service.analyse()), [1]);
  });
});
