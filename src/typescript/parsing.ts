import { runInNewContext } from 'node:vm';
import type ts from 'typescript';
import { findBodySpans, type BodySpan } from './body-spans';
import { hasModifier, walk, type Compiler } from './compiler';

/** A shorter body is parsed sooner than it is put off. */
const MIN_BODY_LENGTH = 60;

/** Takes the place of a body that is nested too deeply for the parser. Its result is unknown. */
const TOO_DEEP = '{ return tooDeep(); }';

/** The parser tries several readings of what follows an open parenthesis, so its time can double with each that is not closed. */
const HARMLESS_UNCLOSED = 8;
const MAX_MILLISECONDS = 2000;

/** Undefined for a file that is nested too deeply for the parser, which is recursive. Each node knows its parent. */
export function parse(ts: Compiler, path: string, text: string): ts.SourceFile | undefined {
  // TypeScript 5.2 and earlier have no such mode, and always parse comments.
  const jsDocParsingMode = (ts as Partial<Compiler>).JSDocParsingMode?.ParseNone;
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode };
  const run = (): ts.SourceFile => ts.createSourceFile(path, text, options);
  const isRisky = countOf('(', text) - countOf(')', text) > HARMLESS_UNCLOSED;
  const file = unlessTooDeep(isRisky ? () => inTime(run) : run);
  // The parser clears its state only at the end of a file.
  if (!file) ts.createSourceFile(path, '', options);
  else setParents(ts, file);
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

/**
 * The same, but the body of a function or method is parsed when its statements are first read, which halves the work.
 * The whole file is parsed at once if the parser does not find a body wherever one was left out.
 */
export function parseLazily(ts: Compiler, path: string, text: string): ts.SourceFile | undefined {
  const found = path.endsWith('x') ? [] : (unlessTooDeep(() => findBodySpans(text)) ?? []);
  const spans = found.filter(({ start, end }) => end - start >= MIN_BODY_LENGTH);
  const file = spans.length > 0 ? parse(ts, path, withoutBodies(text, spans)) : undefined;
  const bodies = file ? bodiesAt(ts, file, spans) : [];
  if (!file || bodies.length < spans.length) return parse(ts, path, text);
  file.text = text;
  for (const body of bodies) {
    const start = body.statements.pos - 1;
    let statements: readonly ts.Statement[] | undefined;
    Object.defineProperty(body, 'statements', { get: () => (statements ??= parseBody(ts, file, body, start)) });
  }
  return file;
}

function withoutBodies(text: string, spans: readonly BodySpan[]): string {
  const pieces = spans.map(
    ({ start, end }, index) => `${text.slice(spans[index - 1]?.end ?? 0, start)}{${' '.repeat(end - start - 2)}}`,
  );
  return [...pieces, text.slice(spans.at(-1)?.end)].join('');
}

/** It ends before the first span that is no function's body. */
function bodiesAt(ts: Compiler, file: ts.SourceFile, spans: readonly BodySpan[]): ts.Block[] {
  const bodies: ts.Block[] = [];
  walk(file, (node) => {
    const span = spans[bodies.length];
    if (!span || node.end < span.end) return false;
    const body = ts.isFunctionLike(node) && 'body' in node ? node.body : undefined;
    if (!body || !ts.isBlock(body) || body.statements.pos !== span.start + 1 || body.end !== span.end) return true;
    bodies.push(body);
    return false;
  });
  return bodies;
}

/** Parses a body as that of a function by itself, and moves the nodes to their place in the file. */
function parseBody(ts: Compiler, file: ts.SourceFile, body: ts.Block, start: number): readonly ts.Statement[] {
  const owner = body.parent;
  const isAsync = hasModifier(ts, owner, ts.SyntaxKind.AsyncKeyword);
  const isGenerator = 'asteriskToken' in owner && owner.asteriskToken !== undefined;
  const head = `${isAsync ? 'async ' : ''}function${isGenerator ? '*' : ' '}f()`;
  const parsed = parse(ts, file.fileName, head + file.text.slice(start, body.end));
  const [wrapper] = (parsed ?? parse(ts, file.fileName, head + TOO_DEEP))?.statements ?? [];
  const statements = (wrapper && ts.isFunctionDeclaration(wrapper) && wrapper.body?.statements) || [];
  const shift = start - head.length;
  const move = (range: ts.TextRange): void => {
    range.pos += shift;
    range.end += shift;
  };
  for (const statement of statements) {
    setParent(statement, body);
    walk(statement, (node) => {
      move(node);
      node.forEachChild(() => undefined, move);
      return true;
    });
  }
  return statements;
}

/** Several times as fast as the parser's own option for it. */
function setParents(ts: Compiler, file: ts.SourceFile): void {
  const pending: ts.Node[] = [file];
  let parent: ts.Node = file;
  const adopt = (child: ts.Node): void => {
    setParent(child, parent);
    if (child.kind > ts.SyntaxKind.LastToken) pending.push(child);
  };
  for (let next = pending.pop(); next; next = pending.pop()) ts.forEachChild((parent = next), adopt);
}

/** The compiler's own types let only its binder do this. */
function setParent(node: { parent: ts.Node }, parent: ts.Node): void {
  node.parent = parent;
}

function unlessTooDeep<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
