/** Where a command writes. */
export interface Terminal {
  /** Results. */
  out(text: string): void;
  /** Notices. */
  err(text: string): void;
  /** Goes where notices go, but is no part of the outcome. */
  progress(text: string): void;
  readonly colour: boolean;
  /** Whether a line written with `progress` can be drawn over. */
  readonly interactive: boolean;
}

export function processTerminal(): Terminal {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  return {
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
    progress: (text) => process.stderr.write(text),
    colour: wantsColour(process.env, process.stdout.isTTY),
    interactive: process.stderr.isTTY && process.env.TERM !== 'dumb',
  };
}

export function wantsColour(env: NodeJS.ProcessEnv, isTerminal: boolean): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR !== undefined) return env.FORCE_COLOR !== '0';
  return isTerminal && env.TERM !== 'dumb';
}

/** Text from a workspace, on one line and unable to steer the terminal. Its length is kept. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
