import { checkCost } from './processes';
import { Server } from './server';
import { Subject } from './subject';
import { median, megabytes, ms, times, type Row } from './table';

const MAX_PEAK_BYTES = 500 * 2 ** 20;
const FLAT = 1.1;
const QUIET_EDITS = 10;

export async function editorRows(dir: string, reading: number, runs: number, edits: number): Promise<Row[]> {
  checkCost(dir, 1);
  const subject = await Subject.in(dir);
  const [latency, ...memory] = await editingRows(dir, subject, reading, edits);
  return [latency, await sameWiringRow(subject), await reopeningRow(dir, subject, runs), ...memory];
}

async function editingRows(dir: string, subject: Subject, reading: number, edits: number): Promise<[Row, ...Row[]]> {
  const server = new Server(dir, subject.file);
  try {
    await server.open(subject.withFault(0), Subject.probe(0));
    const warmUp = Math.floor(edits / 10);
    const first = await edit(server, subject, 1, warmUp);
    const early = await server.memory();
    const rest = await edit(server, subject, warmUp + 1, edits);
    const late = await server.memory();
    const latency = median([...first, ...rest]);
    return [
      {
        what: 'An edit of wiring, to published diagnostics',
        measured: `${ms(latency)} (${times(latency, reading)})`,
        baseline: `reading: ${ms(reading)}`,
        target: '0.25×, and about 50 ms',
        met: latency <= reading / 4 && latency <= 55,
      },
      {
        what: "The server's peak memory",
        measured: megabytes(late.peakBytes),
        target: megabytes(MAX_PEAK_BYTES),
        met: late.peakBytes < MAX_PEAK_BYTES,
      },
      {
        what: `Its live memory after ${edits} edits`,
        measured: megabytes(late.liveBytes),
        baseline: `after ${warmUp}: ${megabytes(early.liveBytes)}`,
        target: `${FLAT}×`,
        met: late.liveBytes <= FLAT * early.liveBytes,
      },
    ];
  } finally {
    await server.stop();
  }
}

/** Each edit follows the last one's diagnostics at once, as in typing. Ends when the server is idle. */
async function edit(server: Server, subject: Subject, from: number, to: number): Promise<number[]> {
  const latencies: number[] = [];
  for (let number = from; number <= to; number++) {
    const start = performance.now();
    await server.change(subject.withFault(number), Subject.probe(number));
    latencies.push(performance.now() - start);
  }
  await server.settle();
  return latencies;
}

async function sameWiringRow(subject: Subject): Promise<Row> {
  const evaluationsAfter = async (text: string): Promise<number> => {
    subject.service.setDocument(subject.file, text);
    return (await subject.service.analyse()).status.evaluations;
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

/** The opened file has an unsaved fault, so that no stored answer can serve. */
async function reopeningRow(dir: string, subject: Subject, runs: number): Promise<Row> {
  const waits: number[] = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const server = new Server(dir, subject.file);
    try {
      await server.open(subject.withFault(run), Subject.probe(run));
      waits.push(performance.now() - start);
    } finally {
      await server.stop();
    }
  }
  const wait = median(waits);
  return {
    what: "Reopening, to the open file's diagnostics",
    measured: ms(wait),
    target: '1000 ms',
    met: wait <= 1000,
  };
}
