import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BuildFailure, runTool } from '../../src/extension/classpath/build-tool';
import { outermostBuilds } from '../../src/extension/classpath/builds';
import { parseDependencyList } from '../../src/extension/classpath/maven';

describe('resolving the classpath', () => {
  it('runs only the outermost builds', () => {
    const files = ['a/b/pom.xml', 'a/build.gradle', 'a/pom.xml', 'ab/settings.gradle.kts', 'ab/c/build.gradle.kts'];
    const builds = outermostBuilds(files.map((file) => path.normalize(`/${file}`)));
    assert.deepEqual(
      builds.map(({ tool, dir, moduleDirs }) => [tool, path.basename(dir), moduleDirs.length]),
      [
        ['maven', 'a', 2],
        ['gradle', 'ab', 2],
      ],
    );
  });

  it('sorts Maven’s list by scope, without the build’s own modules', () => {
    const list = [
      'The following files have been resolved:',
      '   g:a:jar:1:compile:/my repo/a.jar -- module a (auto)',
      '   g:b:jar:linux-x86_64:1:runtime:C:\\repo\\b.jar',
      '   g:c:jar:1:provided:/c.jar (optional)',
      '   g:d:test-jar:tests:1:test:/d.jar\u001b[36m -- module d\u001b[m',
      '   g:bom:pom:1:compile:/bom.pom',
      '   g:own:jar:1:compile:/own.jar',
    ].join('\r\n');
    assert.deepEqual(parseDependencyList(list, new Set(['g:own'])), {
      compile: ['/my repo/a.jar', '/c.jar'],
      runtime: ['/my repo/a.jar', 'C:\\repo\\b.jar'],
      test: ['/my repo/a.jar', 'C:\\repo\\b.jar', '/c.jar', '/d.jar'],
    });
  });

  describe('a build’s wrapper', () => {
    const tool = { wrapper: ['wrapper', 'wrapper.cmd'], command: 'wirelens-no-such-tool' } as const;
    const quiet = { signal: new AbortController().signal, log: () => {} };
    let dir: string;

    beforeEach(function () {
      if (process.platform === 'win32') this.skip();
      dir = fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens $(a) b-'));
    });
    afterEach(() => dir && fs.rmSync(dir, { recursive: true, force: true }));

    it('gets its arguments untouched by a shell', async () => {
      fs.writeFileSync(path.join(dir, 'wrapper'), 'printf "%s|" "$@"');
      assert.equal(await runTool(tool, ['a b', '$(echo c)', '*'], dir, quiet), 'a b|$(echo c)|*|');
    });

    it('fails with its status, and an absent tool with its name', async () => {
      await assert.rejects(runTool(tool, [], dir, quiet), /wirelens-no-such-tool could not be started/);
      fs.writeFileSync(path.join(dir, 'wrapper'), 'exit 3');
      await assert.rejects(runTool(tool, [], dir, quiet), new BuildFailure('./wrapper ended with status 3'));
    });

    it('is cancelled together with its children', async () => {
      // The child holds the output open, so the run could not end while it lived.
      fs.writeFileSync(path.join(dir, 'wrapper'), 'sleep 600 & echo started; wait');
      const controller = new AbortController();
      const log = (text: string) => text.startsWith('started') && controller.abort();
      await assert.rejects(runTool(tool, [], dir, { signal: controller.signal, log }), { name: 'AbortError' });
    });
  });
});
