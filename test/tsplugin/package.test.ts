import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { TsServer } from '../../bench/typescript/tsserver';
import { scratchFolders } from '../support/scratch';
import { nestProject, USERS_NOT_EXPORTED } from '../typescript/projects';

const CHECKOUT = path.resolve(__dirname, '../..');
const TYPESCRIPT = path.dirname(require.resolve('typescript/package.json'));

describe('the plugin of the npm package, named in tsconfig.json as the docs say', function () {
  this.timeout(120_000);
  const scratch = scratchFolders();
  let project: string;

  before(() => {
    const docs = fs.readFileSync(`${CHECKOUT}/docs/typescript.md`, 'utf8');
    const { compilerOptions } = JSON.parse(/^\{.*"plugins".*\}$/m.exec(docs)![0]);
    project = scratch(nestProject(USERS_NOT_EXPORTED, { ...compilerOptions, noLib: true, types: [] }));
    // Packing the checkout itself would build it again, under the feet of other tests.
    const manifest = JSON.parse(fs.readFileSync(`${CHECKOUT}/package.json`, 'utf8'));
    const copy = scratch({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
    for (const name of ['.npmignore', 'dist']) fs.cpSync(`${CHECKOUT}/${name}`, `${copy}/${name}`, { recursive: true });
    const archive = execSync('npm pack --silent', { cwd: copy, encoding: 'utf8' }).trim();
    const home = scratch({ 'package.json': '{}' });
    execSync(`npm install --offline --no-audit --no-fund "${copy}/${archive}"`, { cwd: home, stdio: 'pipe' });
    fs.renameSync(`${home}/node_modules`, `${project}/node_modules`);
  });

  async function codesFrom(typescript: string, flags: string[]) {
    const server = new TsServer(typescript, flags);
    try {
      const file = `${project}/src/auth.ts`;
      await server.open(file);
      const { body } = await server.request<{ source?: string; code: number }[]>('semanticDiagnosticsSync', { file });
      return body.flatMap(({ source, code }) => (source === 'wirelens' ? code : []));
    } finally {
      server.close();
    }
  }

  it("reports in the project's own tsserver", async () => {
    const own = `${project}/node_modules/typescript`;
    fs.cpSync(TYPESCRIPT, own, { recursive: true });
    assert.deepEqual(await codesFrom(own, []), [970_001]);
  });

  it("reports in an editor's tsserver that is told where the project is", async () => {
    assert.deepEqual(await codesFrom(TYPESCRIPT, ['--pluginProbeLocations', project]), [970_001]);
  });
});
