import type ts from 'typescript';
import type { Compiler } from '../compiler';
import type { Sources } from '../sources';
import type { LoadOrder, Moment } from './load-order';
import { moduleIndexOf } from './module-index';
import { SourceModule, type Origin } from './scope';
import {
  Unknown,
  type ClassValue,
  type EarlyRead,
  type Entry,
  type Foreign,
  type Region,
  type SymbolValue,
  type Value,
} from './values';

const LIMITS = { steps: 500_000, depth: 400 };

/** What a framework tells the evaluator about its packages. */
export interface Dialect {
  /** Packages whose code is never read: the framework's reader knows what their names mean. */
  readonly core: readonly string[];
  /** Source text that stands in for some exports of a package. */
  readonly models: Readonly<Record<string, string>>;
  /** The same, for packages that are not installed. */
  readonly fallbackModels?: Readonly<Record<string, string>>;
  /** Whether a decorator can reach a container, so that a file which runs in order has to apply its classes' at once. */
  readonly decoratorsHaveEffects?: boolean;
  /** Whether only the decorators of a class and of its constructor's parameters can matter to the container. */
  readonly ignoresMemberDecorators?: boolean;
  /** Sees each call into a package first. A result takes the call's place. */
  intercept(call: Foreign): { readonly value: Value } | undefined;
  /** Sees the arguments that are handed to code which is not followed. */
  escaped?(args: readonly Entry[]): void;
}

class Exhausted extends Error {}

const CERTAIN: Region = Symbol('certain');

/**
 * An abstract interpreter for the code that declares providers. It runs nothing: whatever depends on the outside world
 * is an `Unknown`, and both arms of an unknown condition are followed. One evaluator stands for one process.
 */
export class Evaluator {
  readonly ts: Compiler;
  readonly packages = new Map<string, Foreign>();
  readonly sharedSymbols = new Map<string, SymbolValue>();
  /** Reads of a name before its file has run, that throw. */
  readonly crashes = new Map<ts.Node, EarlyRead>();
  /** The functions being called, outermost first. */
  calls: { readonly node: ts.Node; readonly region: Region }[] = [];
  region = CERTAIN;
  /** Where the loading of files stands; absent once all have run. */
  moment?: Moment;
  /** Where a failure is caught, as in a `try` that has a `catch`. */
  guarded = false;
  /** After an `await`, or in a promise's callback: the caller has gone on meanwhile. */
  isLater = false;
  /** Whether callbacks handed to unknown code are followed even if they change no list. */
  followsCallbacks = false;
  /** The class whose decorators are being applied. */
  decorating?: { readonly target: ClassValue; readonly member?: string; readonly parameter?: number };
  /** Whether some evaluation was cut short by a limit. */
  exhausted = false;
  private readonly modules = new Map<ts.SourceFile, SourceModule>();
  private serial = 0;
  private steps = 0;
  private depth = 0;

  constructor(
    readonly sources: Sources,
    readonly dialect: Dialect,
    readonly loadOrder?: LoadOrder,
  ) {
    this.ts = sources.ts;
  }

  get certain(): boolean {
    return this.region === CERTAIN;
  }

  moduleOf(file: ts.SourceFile, origin: Origin = 'workspace'): SourceModule {
    let module = this.modules.get(file);
    if (!module) this.modules.set(file, (module = new SourceModule(file, origin, moduleIndexOf(this.ts, file))));
    return module;
  }

  nextSerial(): number {
    return ++this.serial;
  }

  /** Runs code that may or may not run. */
  uncertainly<T>(run: () => T): T {
    const { region } = this;
    this.region = Symbol();
    try {
      return run();
    } finally {
      this.region = region;
    }
  }

  /** Runs code apart from whatever is running now. It is unknown if it breaks a limit. */
  isolated<T>(run: () => T, moment?: Moment): T | Unknown {
    const { region, guarded, isLater, followsCallbacks, decorating, depth, calls, moment: outerMoment } = this;
    if (depth === 0) this.steps = 0;
    const { steps } = this;
    this.region = CERTAIN;
    this.guarded = this.isLater = this.followsCallbacks = false;
    this.decorating = undefined;
    this.calls = [];
    this.moment = moment;
    try {
      this.enter();
      return run();
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      this.exhausted = true;
      // Whatever asked for this may go on, but not through many such failures.
      this.steps = Math.min(this.steps, steps + LIMITS.steps / 4);
      if (moment && this.sources.owns(moment.file)) {
        this.sources.notify(
          moment.file.fileName,
          'Some of its code is too long or too deeply nested to follow, so what it provides is unknown.',
        );
      }
      return new Unknown('code that is too long or too deeply nested to follow');
    } finally {
      this.region = region;
      this.guarded = guarded;
      this.isLater = isLater;
      this.followsCallbacks = followsCallbacks;
      this.decorating = decorating;
      this.calls = calls;
      this.moment = outerMoment;
      this.depth = depth;
    }
  }

  enter(): void {
    if (++this.depth > LIMITS.depth) throw new Exhausted();
    this.spend(1);
  }

  leave(): void {
    this.depth--;
  }

  /** Counts work, such as the elements that a spread copies. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.steps) throw new Exhausted();
    this.sources.checkCancellation();
  }

  crash(read: EarlyRead): void {
    if (this.certain && !this.guarded) this.crashes.set(read.node, read);
  }
}
