import assert from 'node:assert/strict';
import { recordCheck, repeatCheck } from '../../src/cli/repeated-check';
import { memoryHost } from '../support/memory-host';

describe('a repeated check', () => {
  async function recorded(args = ['check'], status = 1) {
    const variables = new Map<string, string>();
    const host = {
      ...memoryHost({ '/p/read': 'a', '/p/listed/a': '', '/p/unread': '' }),
      variable: (name) => variables.get(name),
    };
    const written: string[] = [];
    const write = (text: string) => void written.push(text);
    const terminal = { out: write, err: write, progress: write, colour: false, interactive: false };
    await recordCheck(args, host, terminal, async (_, { files, variable }, { out, err, progress }) => {
      progress('working');
      err(`notice ${variable('TOOL_HOME')}`);
      out(`${files.readText('/p/read')} ${files.list('/p/listed').length} ${files.stat('/p/absent')}`);
      return status;
    });
    written.length = 0;
    return {
      host,
      variables,
      written,
      repeat: (again = args, more = {}) => repeatCheck(again, host, { ...terminal, ...more }),
    };
  }

  it('gives the same output and status, without the progress', async () => {
    const { host, written, repeat } = await recorded();
    host.contents.set('/p/unread', 'changed');
    assert.equal(repeat(), 1);
    assert.deepEqual(written, ['notice undefined', 'a 1 undefined']);
  });

  for (const file of ['/p/read', '/p/listed/b', '/p/absent']) {
    it(`is not given after ${file} is written`, async () => {
      const { host, repeat } = await recorded();
      host.contents.set(file, 'b');
      assert.equal(repeat(), undefined);
    });
  }

  it('is not given for other options, colours or variables', async () => {
    const { variables, repeat } = await recorded();
    assert.equal(repeat(['check', '--advice']), undefined);
    assert.equal(repeat(['check'], { colour: true }), undefined);
    variables.set('TOOL_HOME', '/tools');
    assert.equal(repeat(), undefined);
  });

  it('is not given for a run that failed, wrote a file or refused the cache', async () => {
    assert.equal((await recorded(['check'], 2)).repeat(), undefined);
    for (const args of [['graph'], ['check', '--update-baseline'], ['check', '--no-cache']]) {
      assert.equal((await recorded(args)).repeat(), undefined);
    }
  });
});
