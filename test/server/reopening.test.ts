import assert from 'node:assert/strict';
import { DeferringCache } from '../../src/node/deferring-cache';
import { Folder } from '../../src/server/folder';
import { StoredProblems } from '../../src/server/stored-problems';
import { LanguageService } from '../../src/service/language-service';
import { parseFixture, ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';
import { APPLICATION, javaFile } from '../support/shop';

const FIXTURE =
  APPLICATION +
  javaFile('Mailer', 'class Mailer {}') +
  javaFile('Checkout', '@Service class Checkout { Checkout(Mailer mailer) {} }');
const MAILER = `${ROOT}/src/main/java/shop/Mailer.java`;

describe('reopening a folder', () => {
  let host: ReturnType<typeof memoryHost>;
  const mended = () =>
    String(host.contents.get(MAILER)).replace('class', '@org.springframework.stereotype.Service class');
  const codes = (folder: Folder) => folder.problems.map(({ code }) => code);

  function open(settings = {}) {
    const cache = new DeferringCache(host.cache);
    const stored = new StoredProblems({ ...host, cache }, ROOT);
    const connection = {
      window: { createWorkDoneProgress: () => new Promise(() => {}) },
      console: { error: assert.fail },
    };
    const listener = { problemsChanged: async () => {}, analysed() {} };
    const folder = new Folder('', new LanguageService(stored.host, ROOT), stored, connection as never, listener);
    folder.configure(settings);
    folder.start();
    const atOnce = codes(folder);
    const close = async () => {
      await folder.analysis(new AbortController().signal);
      folder.dispose();
      cache.settle();
    };
    return { folder, atOnce, close };
  }

  async function shownAtOnce(settings = {}) {
    const { atOnce, close } = open(settings);
    await close();
    return atOnce;
  }

  beforeEach(async () => {
    host = memoryHost(parseFixture(FIXTURE).files);
    assert.deepEqual(await shownAtOnce(), []);
  });

  it('shows the last problems before anything is analysed', async () => {
    assert.deepEqual(await shownAtOnce(), ['missing-bean']);
  });

  it('shows nothing at once if a file has changed, appeared or gone', async () => {
    host.contents.set(MAILER, `${host.contents.get(MAILER)}\n`);
    assert.deepEqual(await shownAtOnce(), []);
    host.contents.set(MAILER.replace('Mailer', 'Other'), 'package shop; class Other {}');
    assert.deepEqual(await shownAtOnce(), []);
    host.contents.delete(MAILER.replace('Mailer', 'Other'));
    assert.deepEqual(await shownAtOnce(), []);
  });

  it('shows nothing at once under other settings', async () => {
    assert.deepEqual(await shownAtOnce({ profiles: ['prod'] }), []);
  });

  it('drops them as soon as a document has other text, and does not keep what that text gives', async () => {
    const { folder, close } = open();
    folder.service.setDocument(MAILER, mended());
    folder.changed();
    assert.deepEqual(codes(folder), []);
    await close();
    assert.deepEqual(await shownAtOnce(), ['missing-bean']);
  });

  it('takes in a change that comes between the recall and the first analysis', async () => {
    const { folder, close } = open();
    host.contents.set(MAILER, mended());
    folder.fileChanged(MAILER);
    folder.changed();
    await close();
    assert.deepEqual(codes(folder), []);
  });

  it('keeps the problems that a saved change gives', async () => {
    const { folder, close } = open();
    await folder.analysis(new AbortController().signal);
    host.contents.set(
      MAILER,
      String(host.contents.get(MAILER))
        .replace('class', '@org.springframework.stereotype.Service final class')
        .replace('{}', '{ Mailer(Checkout checkout) {} }'),
    );
    folder.fileChanged(MAILER);
    folder.changed();
    await close();
    assert.deepEqual([...new Set(await shownAtOnce())], ['circular-dependency']);
  });
});
