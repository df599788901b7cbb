import { runInNewContext } from 'node:vm';
import type ts from 'typescript';
import type { Compiler } from '../compiler';

/** The parser tries several readings of what follows an open parenthesis, so its time can double with each that is not closed. */
const HARMLESS_UNCLOSED = 8;
const MAX_MILLISECONDS = 2000;

/** For a text that is made of pieces of a file. */
export interface Relocation {
  /** Where a position of the text is in the file. */
  readonly place: (position: number) => number;
  /** Hears of each empty list, by its position in the text. */
  readonly onEmptyList?: (owner: ts.Node, position: number) => void;
}

/** Undefined for a file that is nested too deeply for the parser, which is recursive. Each node knows its parent. */
export function parse(ts: Compiler, path: string, text: string, relocation?: Relocation): ts.SourceFile | undefined {
  // TypeScript 5.2 and earlier have no such mode, and always parse comments.
  const jsDocParsingMode = (ts as Partial<Compiler>).JSDocParsingMode?.ParseNone;
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode };
  const run = (): ts.SourceFile => ts.createSourceFile(path, text, options);
  const isRisky = countOf('(', text) - countOf(')', text) > HARMLESS_UNCLOSED;
  const file = unlessTooDeep(isRisky ? () => inTime(run) : run);
  // The parser clears its state only at the end of a file.
  if (!file) ts.createSourceFile(path, '', options);
  else finishNodes(ts, file, relocation);
  // Only the binder and the emitter read this table of the file's names.
  if (file) Reflect.set(file, 'identifiers', undefined);
  return file;
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function inTime(run: () => ts.SourceFile): ts.SourceFile | undefined {
  try {
    return runInNewContext('run()', { run }, { timeout: MAX_MILLISECONDS });
  } catch (error) {
    if (Object(error).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

/** Sets the parents several times as fast as the parser's own option does. */
function finishNodes(ts: Compiler, file: ts.SourceFile, relocation: Relocation | undefined): void {
  const { LastToken } = ts.SyntaxKind;
  const pending: ts.Node[] = [file];
  let parent: ts.Node = file;
  const move = (range: ts.TextRange): void => {
    if (!relocation) return;
    range.pos = relocation.place(range.pos);
    range.end = relocation.place(range.end);
  };
  const adopt = (child: ts.Node): void => {
    setParent(child, parent);
    move(child);
    if (child.kind > LastToken) pending.push(child);
  };
  const adoptAll = (list: ts.NodeArray<ts.Node>): void => {
    if (list.length === 0) relocation?.onEmptyList?.(parent, list.pos);
    move(list);
    for (const child of list) adopt(child);
  };
  move(file);
  for (let next = pending.pop(); next; next = pending.pop()) ts.forEachChild((parent = next), adopt, adoptAll);
}

/** The compiler's own types let only its binder do this. */
export function setParent(node: { parent: ts.Node }, parent: ts.Node): void {
  node.parent = parent;
}

export function unlessTooDeep<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
