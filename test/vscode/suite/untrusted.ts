import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { BEANS, drawn } from './drawn';
import { appears, fileIn, java, run, show } from './editor';
import { itOnScreen } from './on-screen';

describe('an untrusted workspace', () => {
  before(() => assert.equal(vscode.workspace.isTrusted, false));

  itOnScreen('is checked and drawn', async (screen) => {
    await appears(java('Till'), 'ambiguous-bean');
    await show(java('Till'));
    await run('wirelens.showGraph');
    await drawn(screen, BEANS);
  });

  it('never has its build run', async () => {
    await show(java('Till'));
    await run('wirelens.resolveClasspath');
    assert.equal(fs.existsSync(fileIn('bakery', 'build-ran.txt').fsPath), false);
  });
});
