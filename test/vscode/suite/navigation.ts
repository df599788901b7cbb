import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../until';
import { appears, fileIn, java, positionOf, run, show, textOf } from './editor';
import { itOnScreen } from './on-screen';

describe('navigation', () => {
  before(() => appears(java('Till'), 'ambiguous-bean'));

  const ask = async <T>(provider: string, file: string, text: string, ...args: unknown[]) =>
    run<T>(`vscode.execute${provider}Provider`, java(file), await positionOf(java(file), text), ...args);
  const paths = (locations: vscode.Location[]) => locations.map(({ uri }) => uri.path);
  const lensTitles = async (file: string) => {
    await show(java(file));
    const lenses = await run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', java(file));
    return lenses.map(({ command }) => command!.title);
  };

  it('goes from an injection point to its bean', async () => {
    assert.deepEqual(paths(await ask('Definition', 'Baker', 'wages')), [java('Cash').path]);
  });

  it('goes from a placeholder to its property', async () => {
    const properties = fileIn('bakery', 'src/main/resources/application.properties');
    assert.deepEqual(paths(await ask('Definition', 'Oven', 'oven.heat')), [properties.path]);
  });

  it('finds where a bean is injected', async () => {
    assert.deepEqual(paths(await ask('Reference', 'Cash', 'Cash')), [java('Baker').path, java('Cash').path]);
  });

  it('says on hover which bean wins, and its callbacks', async () => {
    const [hover] = await ask<vscode.Hover[]>('Hover', 'Baker', 'oven;');
    assert.match((hover!.contents[0] as vscode.MarkdownString).value, /Injects\*\* `oven`.*`preheat\(\)`/s);
  });

  it('completes bean names and profiles', async () => {
    const labels = async (file: string, text: string) =>
      (await ask<vscode.CompletionList>('CompletionItem', file, text)).items.map(({ label }) => label);
    assert.deepEqual((await labels('Baker', 'cash')).slice(0, 2), ['card', 'cash']);
    assert.ok((await labels('night/NightShift', 'night")')).includes('night'));
  });

  it('renames a bean whose name is implicit, from a qualifier', async () => {
    assert.ok(await vscode.workspace.applyEdit(await ask('DocumentRename', 'Baker', 'cash', 'coins')));
    assert.match(await textOf(java('Baker')), /@Qualifier\("coins"\)/);
    assert.match(await textOf(java('Cash')), /@Service\("coins"\)/);
  });

  it('leaves the renaming of an identifier to the Java extension', async () => {
    const javaExtension = vscode.languages.registerRenameProvider('*', {
      prepareRename: (document, position) => document.getWordRangeAtPosition(position),
      provideRenameEdits(document, position, newName) {
        const edit = new vscode.WorkspaceEdit();
        edit.replace(document.uri, document.getWordRangeAtPosition(position)!, `${newName}ByJava`);
        return edit;
      },
    });
    try {
      const edit = await ask<vscode.WorkspaceEdit>('DocumentRename', 'Cash', 'Cash', 'Coins');
      assert.equal(edit.get(java('Cash'))[0]!.newText, 'CoinsByJava');
    } finally {
      javaExtension.dispose();
    }
  });

  it('lists beans as workspace symbols', async () => {
    const symbols = await run<vscode.SymbolInformation[]>('vscode.executeWorkspaceSymbolProvider', 'oven');
    assert.deepEqual(paths(symbols.filter(({ name }) => name === 'oven').map(({ location }) => location)), [
      java('Oven').path,
    ]);
  });

  it('shows CodeLenses unless they are turned off', async () => {
    assert.deepEqual(await lensTitles('Baker'), ['→ cash']);
    assert.deepEqual(await lensTitles('Oven'), ['injected in 1 place']);
    await vscode.workspace.getConfiguration('wirelens').update('codeLens', false, true);
    await until('the lenses to go', async () => (await lensTitles('Oven')).length === 0);
    await vscode.workspace.getConfiguration('wirelens').update('codeLens', undefined, true);
  });

  itOnScreen('opens the bean when its CodeLens is clicked', async (screen) => {
    await show(java('Baker'));
    await until('the lens', () => screen.click('.codelens-decoration a:has-text("→ cash")'));
    await until('the bean to open', () => vscode.window.activeTextEditor?.document.uri.path === java('Cash').path);
  });
});
