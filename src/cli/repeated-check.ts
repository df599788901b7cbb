import type { Host } from '../model/host';
import { observe, stillHold, type Observations } from '../node/observed-host';
import { remembering, type DiskAnswers } from '../node/remembering-files';
import { EXIT } from './exit';
import type { Terminal } from './terminal';

/** A finished `wirelens check`, with all that its outcome depended on. */
interface Recording {
  readonly observations: Observations;
  readonly writes: readonly (readonly ['out' | 'err', string])[];
  readonly status: number;
}

/** Prints the outcome of the same check again if nothing that it looked at has changed, and gives its status. */
export function repeatCheck(
  args: readonly string[],
  host: Host,
  terminal: Terminal,
  answers?: DiskAnswers,
): number | undefined {
  const stored = isRepeatable(args) ? host.cache.read(keyOf(args, host, terminal)) : undefined;
  if (!stored) return undefined;
  const { observations, writes, status }: Recording = JSON.parse(new TextDecoder().decode(stored));
  if (!stillHold(observations, sharing(answers, host))) return undefined;
  for (const [stream, text] of writes) terminal[stream](text);
  return status;
}

/** Runs a command line, and keeps the outcome of a check for {@link repeatCheck}. */
export async function recordCheck(
  args: readonly string[],
  host: Host,
  terminal: Terminal,
  run: (args: readonly string[], host: Host, terminal: Terminal) => Promise<number>,
  answers?: DiskAnswers,
): Promise<number> {
  if (!isRepeatable(args)) return run(args, host, terminal);
  const observed = observe(sharing(answers, host));
  const writes: ['out' | 'err', string][] = [];
  const writer = (stream: 'out' | 'err') => (text: string) => {
    writes.push([stream, text]);
    terminal[stream](text);
  };
  const status = await run(args, observed.host, { ...terminal, out: writer('out'), err: writer('err') });
  if (status !== EXIT.failure) {
    const recording: Recording = { observations: observed.observations(), writes, status };
    host.cache.write(keyOf(args, host, terminal), Buffer.from(JSON.stringify(recording)));
  }
  return status;
}

/** The run that follows an outdated recording asks nearly all of its questions again. */
function sharing(answers: DiskAnswers | undefined, host: Host): Host {
  return answers ? { ...host, files: remembering(host.files, answers) } : host;
}

function isRepeatable(args: readonly string[]): boolean {
  return args[0] === 'check' && !args.includes('--update-baseline') && !args.includes('--no-cache');
}

function keyOf(args: readonly string[], host: Host, terminal: Terminal): string {
  return JSON.stringify(['check', process.cwd(), host.home, terminal.colour, args]);
}
