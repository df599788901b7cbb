import assert from 'node:assert/strict';
import type { AnalyserKind } from '../../src/service/analysers';
import { LanguageService } from '../../src/service/language-service';
import { openFixture, ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';
import { APPLICATION, javaFile } from '../support/shop';

describe('a limit on the work for test contexts', () => {
  const test = (name: string) =>
    javaFile(
      name,
      `@org.springframework.boot.test.context.SpringBootTest(properties = "name=${name}") class ${name} {}`,
    ).replace('src/main', 'src/test');
  async function analysed(maxTestWork?: number) {
    const { contexts, status } = await openFixture(APPLICATION + test('A') + test('B'), {
      maxTestWork,
    }).service.analyse();
    return [contexts.length, status.skippedTests];
  }

  it('lets two contexts in three files through at six', async () => assert.deepEqual(await analysed(6), [3, 0]));
  it('counts and skips them below that', async () => assert.deepEqual(await analysed(5), [1, 2]));
  it('stops counting at the first one too many', async () => assert.deepEqual(await analysed(2), [1, 1]));
  it('is absent by default', async () => assert.deepEqual(await analysed(), [3, 0]));
});

describe('a host with a second process', () => {
  async function events(busy: string[]) {
    const seen: string[] = [];
    const kind = (name: string): AnalyserKind => ({
      name,
      create: async () => ({
        fileChanged() {},
        hasWork: () => busy.includes(name),
        analyse: () => (seen.push(name), []),
        status: () => ({
          sourceFiles: 1,
          contexts: 0,
          evaluations: 0,
          profiles: [],
          missingLibraries: [],
          notices: [],
        }),
      }),
    });
    const analyseAside = async (name: string) => {
      seen.push(`${name} starts aside`);
      await new Promise((resolve) => setTimeout(resolve));
      seen.push(`${name} ends aside`);
    };
    await new LanguageService({ ...memoryHost(), analyseAside }, ROOT, [kind('a'), kind('b')]).analyse();
    return seen;
  }

  it('runs the second analyser beside the first, and waits for it', async () =>
    assert.deepEqual(await events(['a', 'b']), ['b starts aside', 'a', 'b ends aside', 'b']));
  it('is not used when only one has work', async () =>
    assert.deepEqual(
      [await events(['a']), await events(['b'])],
      [
        ['a', 'b'],
        ['a', 'b'],
      ],
    ));
});
