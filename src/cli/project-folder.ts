import { relativePath } from '../export/relative-path';
import type { Context } from '../model/context';
import type { Cache, Host } from '../model/host';
import { LineIndex, type Location } from '../model/location';
import { canonicalPath } from '../node/paths';
import type { Analysis } from '../service/analysis';
import { LanguageService, type RunOptions, type Settings } from '../service/language-service';
import { readTextIfAny } from '../service/overlay';
import { didYouMean, quoted } from '../service/suggestion';
import { parseClasspath } from './classpath';
import { UsageError } from './exit';
import { ProgressLine } from './progress';
import { printable, type Terminal } from './terminal';
import { MAX_AUTOMATIC_TEST_WORK, type TestChoice } from './test-contexts';

/** The options that every analysing command takes. */
export interface AnalysisOptions {
  readonly profile?: readonly string[];
  readonly property?: Readonly<Record<string, string>>;
  readonly classpath?: string;
  readonly context?: string;
  readonly tests: TestChoice;
  readonly cache: boolean;
}

/** The beans of a test context take about as much time and memory as its application's. */
const MAX_TEST_CONTEXTS = 20;

const NO_CACHE: Cache = { read: () => undefined, write: () => undefined, defer: () => undefined };

/** The DIR of a command: its analysis, and its files as the output names and quotes them. */
export class ProjectFolder {
  readonly root: string;
  readonly service: LanguageService;
  /** Keeps every question to the same contexts. */
  readonly scope: RunOptions;
  private readonly settings: Settings;
  private readonly texts = new Map<string, LineIndex>();

  constructor(
    private readonly dir: string,
    options: AnalysisOptions,
    readonly host: Host,
    readonly terminal: Terminal,
  ) {
    this.root = canonicalPath(dir);
    const found = host.files.stat(this.root);
    if (!found?.isDirectory)
      throw new UsageError(`${dir}: ${found ? 'it is a file, not a folder' : 'no such folder'}.`);
    const tests = options.context === undefined ? options.tests : 'all';
    this.scope = { quick: tests === 'none' };
    this.settings = {
      context: options.context,
      noticeSyntaxErrors: true,
      maxTestWork: tests === 'auto' ? MAX_AUTOMATIC_TEST_WORK : undefined,
      profiles: options.profile,
      properties: options.property,
      classpath: options.classpath === undefined ? undefined : parseClasspath(options.classpath, host.files),
    };
    this.service = new LanguageService(
      options.cache ? host : { ...host, cache: NO_CACHE, analyseAside: undefined },
      this.root,
    );
    this.service.configure(this.settings);
  }

  /** Tells the notices, and throws {@link UsageError} when there is nothing to analyse. */
  async analyse(): Promise<Analysis> {
    const analysis = await this.withProgress((options) => this.service.analyse(options));
    const skipped = analysis.status.skippedTests ?? 0;
    if (skipped > 0)
      this.notice(
        `${skipped} or more test contexts are not checked in a workspace this large; --tests all checks them.`,
      );
    for (const { file, message } of this.service.takeNotices()) {
      this.notice(file === undefined || message.includes(file) ? message : `${file}: ${message}`);
    }
    const { status, contexts } = analysis;
    if (status.sourceFiles === 0 && contexts.length === 0) {
      const reason = 'it holds no Java sources, and no NestJS, Angular or InversifyJS project';
      throw new UsageError(`${this.dir}: ${status.complete ? reason : 'it could not be analysed'}.`);
    }
    const { context } = this.settings;
    const profiles = this.service.chosenProfiles();
    if (context !== undefined && contexts.length === 0) await this.rejectContext(context);
    for (const name of profiles.filter((each) => each !== 'default' && !status.profiles.includes(each))) {
      this.notice(`Nothing in the workspace names the profile \`${name}\`.${didYouMean(name, status.profiles)}`);
    }
    return analysis;
  }

  /** The contexts whose beans can all be held at once. A notice tells if tests are left out. */
  affordable(contexts: readonly Context[]): readonly Context[] {
    const applications = contexts.filter(({ kind }) => kind === 'application');
    const tests = contexts.length - applications.length;
    if (tests <= MAX_TEST_CONTEXTS) return contexts;
    this.notice(`${tests} test contexts are left out; --context with a test class's name shows its context.`);
    return applications;
  }

  async withProgress<T>(task: (options: RunOptions) => Promise<T>): Promise<T> {
    const line = new ProgressLine(this.terminal);
    try {
      return await task({ ...this.scope, onProgress: (progress) => line.update(progress) });
    } finally {
      line.clear();
    }
  }

  notice(message: string): void {
    const lines = message.replaceAll(`${this.root}/`, '').split('\n');
    this.terminal.err(`wirelens: ${lines.map(printable).join('\n  ')}\n`);
  }

  relative(file: string): string {
    return relativePath(this.root, file);
  }

  /** As terminals and editors recognise a place. */
  place({ file, line, column }: Location): string {
    return printable(`${this.relative(file)}:${line}:${column}`);
  }

  /** Empty for a file that cannot be read. */
  lines(file: string): LineIndex {
    const lines = this.texts.get(file) ?? new LineIndex(file, readTextIfAny(this.host.files, file) ?? '');
    this.texts.set(file, lines);
    return lines;
  }

  private async rejectContext(context: string): Promise<never> {
    this.service.configure({ ...this.settings, context: undefined, maxTestWork: MAX_AUTOMATIC_TEST_WORK });
    const names = (await this.service.analyse()).contexts.map(({ name }) => name);
    const choices = names.length > 0 ? ` The contexts are ${quoted(names)}.` : ' The workspace has none.';
    throw new UsageError(`No context is named \`${context}\`.${didYouMean(context, names) || choices}`);
  }
}
