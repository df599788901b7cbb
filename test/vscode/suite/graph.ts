import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { appears, fileIn, java, replace, run, show } from './editor';
import { BEANS, drawn } from './drawn';
import { itOnScreen } from './on-screen';

describe('the graph', () => {
  const tabs = () =>
    vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(({ label }) => label.startsWith('Dependency Graph'));

  before(async () => {
    await appears(java('Till'), 'ambiguous-bean');
    await show(java('Till'));
    await run('workbench.action.newGroupRight');
    await run('wirelens.showGraph');
  });

  it('opens once, for the active file’s folder', async () => {
    await show(java('Till'));
    await run('wirelens.showGraph');
    await until('the tab', () => tabs().length > 0);
    assert.deepEqual(
      tabs().map(({ label, group }) => [label, group.viewColumn]),
      [['Dependency Graph: bakery', 2]],
    );
  });

  itOnScreen('draws every bean, under a strict policy', async (screen) => {
    await drawn(screen, BEANS);
    const [policy] = await screen.attributes(
      'html:has([data-bean]) meta[http-equiv=Content-Security-Policy]',
      'content',
    );
    assert.match(policy!, /^default-src 'none';/);
    assert.doesNotMatch(policy!, /unsafe/);
  });

  itOnScreen('follows an unsaved edit', async (screen) => {
    await drawn(screen, BEANS);
    await replace(java('Card'), '@Service', '@Service("visa")');
    await drawn(screen, [...BEANS.filter((name) => name !== 'card'), 'visa']);
  });

  itOnScreen('opens a bean’s source on a click', async (screen) => {
    await drawn(screen, BEANS);
    await until('the source to open', async () => {
      await screen.click('[data-bean="oven"]');
      return vscode.window.visibleTextEditors.some(({ document }) => document.uri.path === java('Oven').path);
    });
  });

  itOnScreen('saves an export', async (screen) => {
    await drawn(screen, BEANS);
    await until('the export menu', () => screen.click('button:has-text("Export")'));
    await until('the format', () => screen.click('button:has-text("Mermaid")'));
    await until('the dialog', () => screen.click('.quick-input-widget .monaco-button:has-text("OK")'));
    const folder = fileIn('bakery', '').fsPath;
    await until('the file', () => {
      const file = fs.readdirSync(folder).find((name) => name.endsWith('.mmd'));
      return file && fs.readFileSync(`${folder}/${file}`, 'utf8').includes('oven');
    });
  });

  itOnScreen('focuses the bean under the cursor', async (screen) => {
    await show(java('Baker'), 'oven;');
    await run('wirelens.showInGraph');
    await until(
      'the bean to be selected',
      async () => (await screen.texts('[data-bean="oven"].selected')).length === 1,
    );
    await screen.press('Escape');
  });

  itOnScreen('comes back after it was hidden', async (screen) => {
    await until('the graph', async () => (await screen.texts('[data-bean]')).length > 0);
    await vscode.window.showTextDocument(java('Oven'), { viewColumn: 2 });
    await run('wirelens.showGraph');
    await until('the graph again', async () => (await screen.texts('[data-bean="oven"]')).length === 1);
  });
});
