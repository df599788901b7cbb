import { FormatError } from '../byte-reader';
import { Abandoned, Thrown } from './values';

const MOST_PATHS = 32;
const MOST_CHOICES = 12;
/** Instructions, over all paths. Boot's own code takes under a thousand; a loop over every definition may take most of it. */
const MOST_STEPS = 150_000;

/** One way through code whose branches cannot all be known. */
export class Path {
  private taken = 0;
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly choices: boolean[],
    private readonly budget: { steps: number },
  ) {}

  /** Either answer: another path takes the other. The same `question` gets the same answer all along one path. */
  choose(question?: string): boolean {
    const known = question === undefined ? undefined : this.answers.get(question);
    if (known !== undefined) return known;
    if (this.taken === MOST_CHOICES) throw new Abandoned('it has too many unknown branches');
    const answer = (this.choices[this.taken++] ??= false);
    if (question !== undefined) this.answers.set(question, answer);
    return answer;
  }

  step(count = 1): void {
    if ((this.budget.steps -= count) < 0) throw new Abandoned('it runs too long');
  }
}

/**
 * The result of every path through `run`, which must start afresh each time. A path that ends in an exception is left
 * out, since the application would not start that way. Throws {@link Abandoned}.
 */
export function explore<Result>(run: (path: Path) => Result): Result[] {
  const results: Result[] = [];
  const budget = { steps: MOST_STEPS };
  const choices: boolean[] = [];
  let failure: string | undefined;
  for (let count = 0; count < MOST_PATHS; count++) {
    try {
      results.push(run(new Path(choices, budget)));
    } catch (error) {
      if (error instanceof FormatError) throw new Abandoned(error.message);
      if (!(error instanceof Thrown)) throw error;
      failure = error.className;
    }
    const last = choices.lastIndexOf(false);
    if (last < 0 && results.length === 0) throw new Abandoned(`it throws ${failure ?? 'an exception'}`);
    if (last < 0) return results;
    choices.splice(last, Infinity, true);
  }
  throw new Abandoned('it has too many paths');
}
