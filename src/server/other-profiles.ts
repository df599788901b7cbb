import type { Problem } from '../model/problem';
import { problemKey } from '../service/analysis';
import type { LanguageService, RunOptions } from '../service/language-service';
import type { ProfilesVerdict } from './protocol';

const RECHECK_AFTER_MS = 1500;

/** The findings of "Check All Profiles". While any is left, the check is repeated at each pause in the typing. */
export class OtherProfiles {
  private found: readonly Problem[] = [];
  private recheck?: AbortController;

  constructor(
    private readonly service: LanguageService,
    private readonly onChange: () => void,
  ) {}

  async check(options: RunOptions): Promise<ProfilesVerdict> {
    const { problems, runs } = await this.service.checkAllProfiles(options);
    const current = await this.service.analyse({ signal: options.signal });
    this.found = without(problems, current.problems);
    this.onChange();
    return { runs: runs.length, problems: this.found.length };
  }

  problemsBeyond(current: readonly Problem[]): Problem[] {
    return this.found.length === 0 ? [] : without(this.found, current);
  }

  recheckSoon(): void {
    this.interrupt();
    if (this.found.length === 0) return;
    const { signal } = (this.recheck = new AbortController());
    // An interrupted check is made up for after the analysis that interrupted it.
    setTimeout(() => signal.aborted || this.check({ signal }).catch(() => undefined), RECHECK_AFTER_MS).unref();
  }

  interrupt(): void {
    this.recheck?.abort();
  }
}

function without(problems: readonly Problem[], others: readonly Problem[]): Problem[] {
  const keys = new Set(others.map(problemKey));
  return problems.filter((problem) => !keys.has(problemKey(problem)));
}
