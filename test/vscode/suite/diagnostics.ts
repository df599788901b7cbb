import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { until } from '../until';
import { appears, applyFix, fileIn, goes, java, replace, run, show, textOf } from './editor';

describe('diagnostics', () => {
  it('appear in files that were never opened, with candidates and a rule page', async () => {
    const { severity, range, relatedInformation, code } = await appears(java('Till'), 'ambiguous-bean');
    assert.equal(severity, vscode.DiagnosticSeverity.Error);
    assert.equal((await vscode.workspace.openTextDocument(java('Till'))).getText(range), 'payment');
    assert.deepEqual(
      relatedInformation!.map(({ location }) => location.uri.path),
      [java('Card').path, java('Cash').path],
    );
    const page = (code as { target: vscode.Uri }).target;
    assert.match(fs.readFileSync(page.fsPath, 'utf8'), /^# ambiguous-bean/);
  });

  it('go when the quick fix is applied', async () => {
    await show(java('Till'));
    await applyFix(java('Till'), await appears(java('Till'), 'ambiguous-bean'), /Qualifier\("card"\)/);
    await goes(java('Till'), 'ambiguous-bean');
    assert.match(await textOf(java('Till')), /Till\(@Qualifier\("card"\) Payment payment\)/);
  });

  it('go when they are silenced', async () => {
    await show(java('Till'));
    await applyFix(java('Till'), await appears(java('Till'), 'ambiguous-bean'), /silence|suppress/i);
    await goes(java('Till'), 'ambiguous-bean');
  });

  it('follow an unsaved edit in another file', async () => {
    await replace(java('Oven'), '@Service', '');
    assert.match((await appears(java('Baker'), 'missing-bean')).message, /Oven/);
  });

  it('follow a file that is deleted and created', async () => {
    await watcherIsLive();
    const content = await vscode.workspace.fs.readFile(java('Card'));
    await vscode.workspace.fs.delete(java('Card'));
    try {
      await goes(java('Till'), 'ambiguous-bean');
    } finally {
      await vscode.workspace.fs.writeFile(java('Card'), content);
    }
    await appears(java('Till'), 'ambiguous-bean');
  });

  it('give advice as a hint, which a setting turns off', async () => {
    assert.equal((await appears(java('Baker'), 'field-injection')).severity, vscode.DiagnosticSeverity.Hint);
    await vscode.workspace.getConfiguration('wirelens').update('advice', false, true);
    await goes(java('Baker'), 'field-injection');
    await vscode.workspace.getConfiguration('wirelens').update('advice', undefined, true);
  });

  it('obey wirelens.json, which has a schema', async () => {
    const config = fileIn('bakery', 'wirelens.json');
    await vscode.workspace.fs.writeFile(config, Buffer.from('{ "severities": { "ambiguous-bean": "off" } }'));
    try {
      await goes(java('Till'), 'ambiguous-bean');
      const position = await show(config, '"severities"');
      await until('the schema to complete a key', async () => {
        const { items } = await run<vscode.CompletionList>('vscode.executeCompletionItemProvider', config, position);
        return items.some(({ label }) => label === 'exclude');
      });
    } finally {
      await vscode.window.tabGroups.close(vscode.window.tabGroups.activeTabGroup);
      await vscode.workspace.fs.writeFile(config, Buffer.from('{}'));
    }
  });
});

/** VS Code starts to watch the disk a while after the window opens, and misses what happens before. */
async function watcherIsLive() {
  const watcher = vscode.workspace.createFileSystemWatcher('**/probe-*.tmp');
  let heard = false;
  let probes = 0;
  watcher.onDidCreate(() => (heard = true));
  await until('the file watcher', () => {
    if (!heard) fs.writeFileSync(fileIn('bakery', `.vscode/probe-${probes++}.tmp`).fsPath, '');
    return heard;
  });
  watcher.dispose();
}
