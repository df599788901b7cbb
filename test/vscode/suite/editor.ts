import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { until } from '../until';

export const run = vscode.commands.executeCommand;

export function fileIn(folder: 'bakery' | 'kennel', file: string) {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders!.find(({ name }) => name === folder)!.uri, file);
}

export function java(name: string) {
  return fileIn('bakery', `src/main/java/bakery/${name}.java`);
}

/** Shows a file with the cursor at the start of `text`. */
export async function show(uri: vscode.Uri, text = '') {
  const position = await positionOf(uri, text);
  await vscode.window.showTextDocument(uri, { viewColumn: 1, selection: new vscode.Range(position, position) });
  return position;
}

export async function positionOf(uri: vscode.Uri, text: string) {
  const document = await vscode.workspace.openTextDocument(uri);
  assert.ok(document.getText().includes(text), `${uri.path} does not hold ${text}`);
  return document.positionAt(document.getText().indexOf(text));
}

export async function textOf(uri: vscode.Uri) {
  return (await vscode.workspace.openTextDocument(uri)).getText();
}

/** An unsaved edit. */
export async function replace(uri: vscode.Uri, text: string, replacement: string) {
  const start = await show(uri, text);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(start, start.translate(0, text.length)), replacement);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function codeOf({ code }: vscode.Diagnostic) {
  return typeof code === 'object' ? code.value : code;
}

export function diagnostics(uri: vscode.Uri, code: string) {
  return vscode.languages.getDiagnostics(uri).filter((each) => each.source === 'wirelens' && codeOf(each) === code);
}

export function appears(uri: vscode.Uri, code: string) {
  return until(`${code} in ${uri.path}`, () => diagnostics(uri, code)[0]);
}

export function goes(uri: vscode.Uri, code: string) {
  return until(`${code} to leave ${uri.path}`, () => diagnostics(uri, code).length === 0);
}

export async function quickFixes(uri: vscode.Uri, { range }: vscode.Diagnostic) {
  return run<vscode.CodeAction[]>('vscode.executeCodeActionProvider', uri, range, 'quickfix');
}

export async function applyFix(uri: vscode.Uri, diagnostic: vscode.Diagnostic, title: RegExp) {
  const fix = await until(`a fix ${title}`, async () =>
    (await quickFixes(uri, diagnostic)).find((action) => title.test(action.title)),
  );
  assert.ok(await vscode.workspace.applyEdit(fix.edit!));
}

/** Undoes a test's unsaved edits, and waits until the diagnostics are as they were. */
export async function reset() {
  await run('workbench.action.closeQuickOpen');
  await run('notifications.clearAll');
  await until('all documents to be reverted', async () => {
    const dirty = vscode.workspace.textDocuments.find(({ isDirty }) => isDirty);
    if (!dirty) return true;
    await vscode.window.showTextDocument(dirty, { viewColumn: 1 });
    await run('workbench.action.files.revert');
    return false;
  });
  await appears(java('Till'), 'ambiguous-bean');
  await goes(java('Baker'), 'missing-bean');
}
