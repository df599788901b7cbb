import Mocha from 'mocha';
import { connectScreen } from './on-screen';

export interface Launcher {
  log(line: string): void;
  failed?(title: string): Promise<void>;
  screen?(action: string, args: unknown[]): Promise<unknown>;
}

/** `reloaded` follows `main` in the same window; `untrusted` has a window of its own. */
const PHASES = {
  main: async () => {
    await import('./diagnostics');
    await import('./navigation');
    await import('./typescript');
    await import('./workbench');
    await import('./graph');
  },
  reloaded: () => import('./reloaded'),
  untrusted: () => import('./untrusted'),
};

export type Phase = keyof typeof PHASES;

/** The entry point that desktop VS Code calls. */
export async function run() {
  const failures = await runPhase('main', { log: console.log });
  if (failures > 0) throw new Error(`${failures} failed`);
}

/** Runs inside the extension host, and returns the number of failures. */
export async function runPhase(phase: Phase, launcher: Launcher) {
  connectScreen(launcher.screen);
  const mocha = new Mocha({ timeout: 240_000, reporter: Mocha.reporters.Base, fgrep: process.env.WIRELENS_TEST_GREP });
  mocha.suite.emit('pre-require', globalThis, phase, mocha);
  await PHASES[phase]();
  mocha.suite.afterEach(async function () {
    if (this.currentTest?.isFailed()) await launcher.failed?.(this.currentTest.fullTitle());
    await (await import('./editor')).reset();
  });
  return new Promise<number>((resolve) => {
    mocha
      .run(resolve)
      .on('suite', ({ title }) => title && launcher.log(title))
      .on('pass', ({ title, duration }) => launcher.log(`  ✔ ${title} (${duration} ms)`))
      .on('pending', ({ title }) => launcher.log(`  - ${title}`))
      .on('fail', ({ title }, error) => launcher.log(`  ✘ ${title}\n${error.stack}`));
  });
}
