import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { median } from './statistics';
import { pluginFlags, TsServer } from './tsserver';

const WARM_UP_EDITS = 10;
const EDITS = 40;

interface Edit {
  readonly title: string;
  readonly position: number;
  readonly text: (round: number) => string;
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
    for (const server of [plain, plugged]) await server.open(file);
    for (const { title, position, text } of editsOf(source)) {
      const { line, character } = source.getLineAndCharacterOfPosition(position);
      const time = async (server: TsServer, round: number): Promise<number> => {
        const start = performance.now();
        await server.insert(file, line + 1, character + 1, text(round));
        await server.request('semanticDiagnosticsSync', { file });
        return performance.now() - start;
      };
      const rounds: { without: number; with: number }[] = [];
      for (let round = -WARM_UP_EDITS; round < EDITS; round++) {
        const times = { without: await time(plain, round), with: await time(plugged, round) };
        if (round >= 0) rounds.push(times);
      }
      const [before, after] = [median(rounds.map((times) => times.without)), median(rounds.map((times) => times.with))];
      console.log(
        `${title}: ${before.toFixed(0)} ms alone, ${after.toFixed(0)} ms with the plugin, ${((100 * (after - before)) / before).toFixed(1)}% more`,
      );
    }
    await confirmPluginRan(plugged, file, source);
  } finally {
    for (const server of [plain, plugged]) server.close();
  }
}

/** The later place comes first, so that the earlier one does not move. */
function editsOf(source: ts.SourceFile): Edit[] {
  const parts = partsOf(source);
  if (!parts?.method.body)
    throw new Error(`${source.fileName} has no class with a constructor and, after it, a method`);
  return [
    {
      title: 'an edit in a method',
      position: parts.method.body.getStart(source) + 1,
      text: (round) => ` void ${round};`,
    },
    { title: 'an edit that may change wiring', position: parts.constructor.parameters.pos, text: () => ' ' },
  ];
}

/** A plugin that had failed to load would cost nothing, so the last edit is one that it must report. */
async function confirmPluginRan(server: TsServer, file: string, source: ts.SourceFile): Promise<void> {
  const { line, character } = source.getLineAndCharacterOfPosition(partsOf(source)?.constructor.parameters.pos ?? 0);
  await server.insert(file, line + 1, character + 1, 'unprovided: string,');
  const { body } = await server.request<{ source?: string }[]>('semanticDiagnosticsSync', { file });
  if (!body.some((diagnostic) => diagnostic.source === 'wirelens'))
    throw new Error('The plugin missed a planted fault: choose another --file');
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
