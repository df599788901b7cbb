import fs from 'node:fs';
import { checkCost, emptyCache } from './processes';
import { Server, type Memory } from './server';
import { Subject } from './subject';
import { median, megabytes, ms, times, type Row } from './table';

const MAX_PEAK_BYTES = 500 * 2 ** 20;
const ABOUT_50_MS = 55;
const MAX_REOPENING_MS = 1000;
const FLAT = 1.1;
const QUIET_EDITS = 10;
const SCRIPT_EDITS = 10;

export async function* editorRows(dir: string, reading: number, runs: number, edits: number): AsyncGenerator<Row> {
  checkCost(dir, 1);
  const subject = await Subject.in(dir);
  yield* editingRows(dir, subject, reading, edits);
  yield await sameWiringRow(subject);
  yield* reopeningRows(dir, subject, runs);
  yield* firstOpeningRows(dir, subject);
}

function peakRow(what: string, { peakBytes }: Memory): Row {
  return { what, measured: megabytes(peakBytes), target: megabytes(MAX_PEAK_BYTES), met: peakBytes < MAX_PEAK_BYTES };
}

async function* firstOpeningRows(dir: string, subject: Subject): AsyncGenerator<Row> {
  emptyCache();
  const start = performance.now();
  const server = new Server(dir, subject.file);
  try {
    await server.open(subject.withFault(0), Subject.probe(0));
    yield { what: 'Opening with an empty cache, to the first diagnostic', measured: ms(performance.now() - start) };
    await server.settle(true);
    yield peakRow("The server's peak memory then, with every test context", await server.memory());
  } finally {
    await server.stop();
  }
}

async function* editingRows(dir: string, subject: Subject, reading: number, edits: number): AsyncGenerator<Row> {
  const server = new Server(dir, subject.file);
  const latencyRow = (what: string, latencies: readonly number[]): Row => ({
    what,
    measured: `${ms(median(latencies))} (${times(median(latencies), reading)})`,
    baseline: `reading: ${ms(reading)}`,
    target: '0.25×, and about 50 ms',
    met: median(latencies) <= Math.min(reading / 4, ABOUT_50_MS),
  });
  try {
    await server.open(subject.withFault(0), Subject.probe(0));
    await server.settle(false);
    const tenth = Math.floor(edits / 10);
    const typist = new Typist(server);
    const ofFields = await typist.type(tenth, (number) => subject.withFault(number));
    await server.settle(true);
    const early = await server.memory();
    const ofClasses = await typist.type(tenth, (number) => subject.withNewClass(number));
    const toTheEnd = await typist.type(tenth, (number) => subject.withFault(number), true);
    ofFields.push(...(await typist.type(edits - 3 * tenth, (number) => subject.withFault(number))));
    yield latencyRow("An edit of a bean's dependencies, to its diagnostic", ofFields);
    yield { what: 'The same, until every application is checked again', measured: ms(median(toTheEnd)) };
    yield latencyRow('An edit that adds a class as well, to its diagnostic', ofClasses);
    await server.settle(true);
    const late = await server.memory();
    yield peakRow("The server's peak memory, with every test context", late);
    yield {
      what: `Its live memory after ${edits} edits`,
      measured: megabytes(late.liveBytes),
      baseline: `after ${tenth}: ${megabytes(early.liveBytes)}`,
      target: `${FLAT}×`,
      met: late.liveBytes <= FLAT * early.liveBytes,
    };
    if (subject.script !== undefined) yield await scriptEditsRow(server, subject.script);
  } finally {
    await server.stop();
  }
}

async function scriptEditsRow(server: Server, script: string): Promise<Row> {
  const text = fs.readFileSync(script, 'utf8');
  for (let edit = 0; edit < SCRIPT_EDITS; edit++)
    await server.tryText(script, 'typescript', `${text}\nexport class ${Subject.probe(edit)} {}\n`);
  return peakRow(`Its peak memory after ${SCRIPT_EDITS} edits of TypeScript as well`, await server.memory());
}

/** Each edit follows the last one's diagnostic at once. */
class Typist {
  private edits = 0;

  constructor(private readonly server: Server) {}

  async type(count: number, textOf: (edit: number) => string, toTheEnd = false): Promise<number[]> {
    const latencies: number[] = [];
    while (latencies.length < count) {
      const start = performance.now();
      await this.server.change(textOf(++this.edits), Subject.probe(this.edits));
      if (toTheEnd) await this.server.settle(false);
      latencies.push(performance.now() - start);
    }
    return latencies;
  }
}

async function sameWiringRow(subject: Subject): Promise<Row> {
  const evaluationsAfter = async (text: string): Promise<number> => {
    subject.service.setDocument(subject.file, text);
    return (await subject.service.analyse({ quick: true })).status.evaluations;
  };
  // Answers that came from the disk cache are not yet evaluated; a change of wiring makes sure that all are.
  await evaluationsAfter(subject.withFault(0));
  const before = await evaluationsAfter(subject.text);
  let after = before;
  for (let number = 1; number <= QUIET_EDITS; number++) after = await evaluationsAfter(subject.withSameWiring(number));
  return {
    what: `Contexts evaluated for ${QUIET_EDITS} edits that change no wiring`,
    measured: String(after - before),
    target: '0',
    met: after === before,
  };
}

async function* reopeningRows(dir: string, subject: Subject, runs: number): AsyncGenerator<Row> {
  const reopen = async (edit: number): Promise<number> => {
    const start = performance.now();
    const server = new Server(dir, subject.file);
    try {
      await server.open(subject.withFault(edit), Subject.probe(edit));
      const wait = performance.now() - start;
      await server.settle(false);
      return wait;
    } finally {
      await server.stop();
    }
  };
  const row = async (what: string, editOf: (run: number) => number): Promise<Row> => {
    const waits: number[] = [];
    while (waits.length < runs) waits.push(await reopen(editOf(waits.length)));
    return { what, measured: ms(median(waits)), target: ms(MAX_REOPENING_MS), met: median(waits) <= MAX_REOPENING_MS };
  };
  const original = fs.readFileSync(subject.file);
  fs.writeFileSync(subject.file, subject.withFault(0));
  await reopen(0);
  yield await row('Reopening with no file changed, to the diagnostics', () => 0);
  yield await row('Reopening with a file changed, to its diagnostic', (run) => run + 1);
  fs.writeFileSync(subject.file, original);
}
