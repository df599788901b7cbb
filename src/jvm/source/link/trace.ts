import type { Attempt, Step, Value } from '../../body';
import type { Constant } from '../syntax/syntax';

/** A value, with what the compiler would know about it. */
export interface Operand {
  readonly value: Value;
  /** Its declared class. */
  readonly type?: string;
  readonly constant?: Constant;
}

export const UNKNOWN: Operand = { value: { kind: 'unknown' } };

type Locals = Map<string, Operand>;

const MOST_OPTIONS = 32;

/** The steps of a body so far, its local variables, and whether the place that has been reached is sure to run. */
export class Trace {
  readonly steps: Step[] = [];
  readonly loose: Value[] = [];
  readonly attempts: Attempt[] = [];
  returns: Value[] = [];
  locals: Locals = new Map();
  /** The path that is being followed has returned or thrown. */
  hasEnded = false;
  /** An earlier path has returned. */
  private mayHaveReturned = false;
  private conditional = false;
  private deferred = false;

  add(step: Step): Value {
    this.steps.push({
      ...step,
      ...((this.conditional || this.mayHaveReturned) && { conditional: true }),
      ...(this.deferred && { deferred: true }),
    });
    return { kind: 'result', step: this.steps.length - 1 };
  }

  /** For a value that is used in a way that is not followed. */
  drop({ value }: Operand): Operand {
    if (value.kind === 'array' || value.kind === 'class' || (value.kind === 'field' && value.owner))
      this.loose.push(value);
    return UNKNOWN;
  }

  leave(value: Value | undefined): void {
    if (value) this.returns.push(value);
    this.hasEnded = this.mayHaveReturned = true;
  }

  /** Forgets the variables that `run` declares. */
  inBlock<T>(run: () => T): T {
    const before = this.locals.size;
    const result = run();
    for (const name of this.locals.size > before ? [...this.locals.keys()].slice(before) : []) this.locals.delete(name);
    return result;
  }

  /** Follows each of several paths from here; afterwards a variable may hold what any of them left in it. */
  branch(paths: readonly (() => Operand)[]): Operand {
    const { locals, conditional, hasEnded } = this;
    this.conditional = true;
    const outcomes = paths.flatMap((path) => {
      this.locals = new Map(locals);
      this.hasEnded = false;
      const result = path();
      return this.hasEnded ? [] : [{ result, locals: this.locals }];
    });
    for (const [name, { type }] of outcomes.length > 0 ? locals : []) {
      const options = outcomes.flatMap((outcome) => outcome.locals.get(name) ?? []);
      locals.set(name, { ...either(options), type });
    }
    Object.assign(this, { locals, conditional, hasEnded: hasEnded || outcomes.length === 0 });
    return either(outcomes.map((outcome) => outcome.result));
  }

  /** Records what `run` does as the body of a lambda. */
  defer(run: () => void): Value {
    const { returns, locals, hasEnded, mayHaveReturned, conditional, deferred } = this;
    const from = this.steps.length;
    Object.assign(this, { returns: [], locals: new Map(locals), hasEnded: false, deferred: true });
    run();
    const lambda: Value = { kind: 'lambda', from, to: this.steps.length, returns: this.returns };
    Object.assign(this, { returns, locals, hasEnded, mayHaveReturned, conditional, deferred });
    return lambda;
  }
}

/** The value of a variable that has been declared and not yet assigned; it drops out of any choice. */
export const UNASSIGNED: Value = { kind: 'unknown' };

export function either(operands: readonly Operand[]): Operand {
  const [first = UNKNOWN] = operands;
  if (operands.every((operand) => operand.value === first.value)) return first;
  const values = operands.flatMap(({ value }) => (value.kind === 'choice' ? value.options : [value]));
  const options = [...new Set(values)].filter((value) => value !== UNASSIGNED);
  const type = operands.every((operand) => operand.type === first.type) ? first.type : undefined;
  if (options.length > MOST_OPTIONS) return { ...UNKNOWN, type };
  return { value: options.length === 1 && options[0] ? options[0] : { kind: 'choice', options }, type };
}
