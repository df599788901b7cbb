import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { canonicalPath } from '../src/node/paths';
import { activationRow } from './activation';
import { checkRows, scalingRows, startRow } from './command-line';
import { editorRows } from './editor';
import { generateWorkspace } from './generate';
import { readingTime } from './processes';
import { printRow, TABLE_HEAD } from './table';

const USAGE = 'npm run bench -- [DIR] [--runs N] [--edits N] [--start "COMMAND THAT STARTS THE APPLICATION"]';
const GENERATED_BEANS = 1500;

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '5' },
      edits: { type: 'string', default: '1000' },
      start: { type: 'string' },
    },
  });
  const [runs, edits] = [Number(values.runs), Number(values.edits)];
  if (positionals.length > 1 || !(runs >= 1 && edits >= 10)) throw new Error(`Usage: ${USAGE}`);

  const scratch = canonicalPath(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-bench-')));
  try {
    // The benchmark edits a file, so it works on a copy.
    const dir = `${scratch}/workspace`;
    if (positionals[0] === undefined) generateWorkspace(dir, GENERATED_BEANS);
    else copyWorkspace(path.resolve(process.env.INIT_CWD ?? '.', positionals[0]), dir);
    process.env.XDG_CACHE_HOME = `${scratch}/cache`;

    const reading = readingTime(dir, runs);
    console.log(`${positionals[0] ?? 'A generated workspace'}: ${reading.files} Java files.`);
    console.log(
      `${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}, medians of ${runs}.\n`,
    );
    console.log(TABLE_HEAD);
    (await checkRows(dir, reading.ms, runs)).forEach(printRow);
    for await (const row of editorRows(dir, reading.ms, runs, edits)) printRow(row);
    printRow(activationRow(runs));
    scalingRows(scratch, runs).forEach(printRow);
    if (values.start !== undefined) printRow(await startRow(dir, values.start, runs));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** Installed packages are linked, since nothing edits them. */
function copyWorkspace(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.name === 'node_modules') fs.symlinkSync(source, target, 'junction');
    else if (!entry.isDirectory()) fs.cpSync(source, target, { verbatimSymlinks: true });
    else if (entry.name !== '.git') copyWorkspace(source, target);
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
