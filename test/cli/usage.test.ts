import assert from 'node:assert/strict';
import path from 'node:path';
import { LineIndex } from '../../src/model/location';
import { parseClasspath } from '../../src/cli/classpath';
import { codeFrame } from '../../src/cli/formats/code-frame';
import { ProgressLine } from '../../src/cli/progress';
import { wantsColour } from '../../src/cli/terminal';
import { parseFixture, ROOT } from '../support/fixture';
import { memoryHost } from '../support/memory-host';
import { wirelens } from './run';
import { SOUND } from './shop';

describe('wrong usage', () => {
  const host = memoryHost({ ...parseFixture(SOUND).files, '/empty/notes.txt': '' });

  for (const [line, message] of [
    ['', /Usage: wirelens/],
    ['chek', /Did you mean check\?/],
    ['check /none', /\/none: no such folder/],
    [`check ${ROOT}/pom.xml`, /it is a file, not a folder/],
    ['check /empty', /it holds no Java sources/],
    [`check ${ROOT} --format xml`, /text, json, sarif/],
    [`check ${ROOT} --property name`, /KEY=VALUE/],
    [`check ${ROOT} --max-warnings few`, /whole number/],
    [`check ${ROOT} --classpath @/none`, /\/none: it does not exist/],
    [`check ${ROOT} --context ShopApplication`, /Did you mean `shop.ShopApplication`\?/],
    [`check ${ROOT} --update-baseline`, /needs --baseline/],
    [`graph ${ROOT} --depth 1`, /needs --focus/],
    [`graph ${ROOT} --focus strip`, /Did you mean `stripe`\?/],
    ['explain', /missing required argument/],
  ] as const) {
    it(`ends "wirelens ${line}" with 2 and says why`, async () => {
      const { status, stdout, stderr } = await wirelens(host, line.split(' ').filter(Boolean));
      assert.match(stderr, message);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }

  it('does not include asking for help', async () => {
    const { status, stdout } = await wirelens(host, ['--help']);
    assert.match(stdout, /Exit status/);
    assert.equal(status, 0);
  });
});

describe('--classpath', () => {
  it('takes a list, a wildcard and a file', () => {
    const list = ['/classes', '', '/lib/*'].join(path.delimiter);
    const { files } = memoryHost({ '/lib/a.jar': '', '/lib/b.txt': '', '/list': `${list}\r\n` });
    assert.deepEqual(parseClasspath(list, files), ['/classes', '/lib/a.jar']);
    assert.deepEqual(parseClasspath('@/list', files), ['/classes', '/lib/a.jar']);
  });
});

describe('a code frame', () => {
  const frameOf = (text: string) => {
    const lines = new LineIndex('/A.java', `first\r\n${text}\r\n`);
    const start = lines.text.indexOf('here');
    return codeFrame(lines, lines.location(start, start + 4))!;
  };

  it('keeps its carets in place after tabs and wide characters', () => {
    assert.deepEqual(frameOf('\t注文 here'), { source: '    注文 here', marks: '         ^^^^' });
  });

  it('cuts a long line', () => {
    const { source, marks } = frameOf(`${'a'.repeat(5000)}here${'b'.repeat(5000)}`);
    assert.deepEqual([source.length, source.slice(marks.indexOf('^'), marks.length)], [202, 'here']);
  });

  it('lets no escape sequence through', () => assert.equal(frameOf('\u001b[2J here').source, ' [2J here'));
});

describe('the terminal', () => {
  it('gets colour unless NO_COLOR is set, and a pipe only with FORCE_COLOR', () => {
    assert.deepEqual(
      [{}, { NO_COLOR: '1' }, { TERM: 'dumb' }].map((env) => wantsColour(env, true)),
      [true, false, false],
    );
    assert.deepEqual(
      [{}, { FORCE_COLOR: '1' }].map((env) => wantsColour(env, false)),
      [false, true],
    );
  });

  function progressAt(interactive: boolean, seconds: number[]) {
    let [now, written] = [0, ''];
    const line = new ProgressLine(
      { out: assert.fail, err: assert.fail, progress: (text) => (written += text), colour: false, interactive },
      () => now,
    );
    for (const [index, second] of seconds.entries()) {
      now = second * 1000;
      line.update({ done: index + 1, total: 3, context: 'app' });
    }
    line.clear();
    return written;
  }

  it('shows progress only on a long run, and wipes it', () => {
    assert.equal(progressAt(true, [0.5, 2]), '\r\u001b[KChecked 2 of 3: app\r\u001b[K');
    assert.equal(progressAt(false, [2, 6, 7]), 'Checked 2 of 3: app\n');
  });
});
