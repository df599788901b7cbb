import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import ts from 'typescript';
import { median } from './statistics';
import { pluginFlags, TsServer } from './tsserver';

const WARM_UP_EDITS = 6;
const EDITS = 40;

/** Lets the background compiler and collector of one tsserver finish before the other is timed. */
const PAUSE_MILLISECONDS = 30;

const FAULT = 'unprovided: string,';

/** The text is typed at the position, and deleted by the next edit. */
interface Edit {
  readonly title: string;
  readonly position: number;
  readonly text: string;
  readonly isWiring: boolean;
}

interface Timing {
  /** From the edit to the diagnostics. */
  readonly answer: number;
  /** From the edit to the diagnostics that the plugin has the editor fetch again, and how long that request took. */
  readonly settled: number;
  readonly deferred: number;
}

/** Two tsservers, one with the plugin, take turns at the same edits. Each is timed until its diagnostics are back. */
export async function measurePlugin(
  folder: string,
  chosen: string | undefined,
  scratch: string,
  bundle: string,
): Promise<void> {
  const file = chosen ? path.resolve(chosen) : medianService(folder);
  const source = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const typescript = path.dirname(require.resolve('typescript/package.json'));
  console.log(`tsserver ${ts.version}, editing ${path.relative(folder, file)} (median of ${EDITS})`);
  const [plain, plugged] = [new TsServer(typescript, []), new TsServer(typescript, pluginFlags(scratch, bundle))];
  try {
    for (const server of [plain, plugged]) {
      await server.open(file);
      await server.request('semanticDiagnosticsSync', { file });
    }
    for (const edit of editsOf(source)) {
      const rounds: { alone: Timing; plugged: Timing }[] = [];
      for (let round = 0; round < WARM_UP_EDITS + EDITS; round++) {
        const isTyped = round % 2 === 0;
        rounds.push({
          alone: await timeEdit(plain, source, edit, isTyped, false),
          plugged: await timeEdit(plugged, source, edit, isTyped, edit.isWiring),
        });
      }
      printRow(edit, rounds.slice(WARM_UP_EDITS));
    }
  } finally {
    for (const server of [plain, plugged]) server.close();
  }
}

function editsOf(source: ts.SourceFile): Edit[] {
  const parts = partsOf(source);
  if (!parts?.method.body)
    throw new Error(`${source.fileName} has no class with a constructor and, after it, a method`);
  const { method, constructor } = parts;
  return [
    { title: 'inside a method', position: parts.method.body.getStart(source) + 1, text: ' void 0;', isWiring: false },
    { title: 'a new method', position: method.end, text: ' added(count: number): void {}', isWiring: false },
    { title: 'a constructor parameter', position: constructor.parameters.pos, text: FAULT, isWiring: true },
  ];
}

/** A plugin that had failed to load would cost nothing, so it must report the wiring edit, and then take that back. */
async function timeEdit(
  server: TsServer,
  source: ts.SourceFile,
  { position, text }: Edit,
  isTyped: boolean,
  isDeferred: boolean,
): Promise<Timing> {
  const file = source.fileName;
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  await sleep(PAUSE_MILLISECONDS);
  const { refreshes } = server;
  const start = performance.now();
  await server.replace(file, line + 1, character + 1, isTyped ? 0 : text.length, isTyped ? text : '');
  await server.request('semanticDiagnosticsSync', { file });
  const answer = performance.now() - start;
  if (!isDeferred) {
    await sleep(2 * PAUSE_MILLISECONDS);
    if (server.refreshes > refreshes) throw new Error('An edit that changes no wiring was evaluated');
    return { answer, settled: answer, deferred: 0 };
  }
  await server.refreshed(refreshes);
  const asked = performance.now();
  const { body } = await server.request<{ source?: string }[]>('semanticDiagnosticsSync', { file });
  const end = performance.now();
  if (body.some((diagnostic) => diagnostic.source === 'wirelens') !== isTyped)
    throw new Error('The plugin did not follow a planted fault: choose another --file');
  return { answer, settled: end - start, deferred: end - asked };
}

function printRow({ title, isWiring }: Edit, rounds: readonly { alone: Timing; plugged: Timing }[]): void {
  const of = (side: 'alone' | 'plugged', key: keyof Timing): string =>
    median(rounds.map((round) => round[side][key])).toFixed(0);
  // The two times of one round share the machine's load, so their ratio varies less than either.
  const share = 100 * (median(rounds.map(({ alone, plugged }) => plugged.answer / alone.answer)) - 1);
  console.log(
    `${title}: ${of('alone', 'answer')} ms alone, ${of('plugged', 'answer')} ms with the plugin, ${share.toFixed(1)}% more`,
  );
  if (isWiring) {
    console.log(
      `  the fault shows or goes ${of('plugged', 'settled')} ms after the edit, by a second request of ${of('plugged', 'deferred')} ms`,
    );
  }
}

function partsOf(
  source: ts.SourceFile,
): { constructor: ts.ConstructorDeclaration; method: ts.MethodDeclaration } | undefined {
  const members = source.statements.find(ts.isClassDeclaration)?.members;
  const constructor = members?.find(ts.isConstructorDeclaration);
  const method = members?.filter(ts.isMethodDeclaration).at(-1);
  return constructor?.parameters.length && method && method.pos > constructor.pos ? { constructor, method } : undefined;
}

function medianService(folder: string): string {
  const services = ts.sys
    .readDirectory(folder, ['.ts'], ['**/node_modules'], ['**/*.service.ts'])
    .map((file) => ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest))
    .filter((source) => source.text.includes('@nestjs/common') && partsOf(source))
    .sort((a, b) => a.text.length - b.text.length);
  const middle = services[services.length >> 1];
  if (!middle) throw new Error(`${folder} has no *.service.ts to edit: name one with --file`);
  return middle.fileName;
}
