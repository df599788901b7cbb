import type { Analysis } from '../service/analysis';
import type { LanguageService, Progress, RunOptions } from '../service/language-service';

export const TEST_CHOICES = ['auto', 'all', 'none'] as const;
export type TestChoice = (typeof TEST_CHOICES)[number];

/**
 * Test contexts times source files. Each test context costs about as much as its application, so beyond this the
 * tests would turn a check of seconds into one of minutes.
 */
const MAX_AUTOMATIC_WORK = 100_000;

export interface ScopedAnalysis {
  readonly analysis: Analysis;
  readonly withTests: boolean;
  /** How many test contexts `auto` left out. */
  readonly skipped: number;
}

/** The applications, and the test contexts too as far as the choice says. */
export async function analyseWithTests(
  service: LanguageService,
  choice: TestChoice,
  options: RunOptions,
): Promise<ScopedAnalysis> {
  if (choice === 'all') return { analysis: await service.analyse(options), withTests: true, skipped: 0 };
  const applications = await service.analyse({ ...options, quick: true });
  if (choice === 'none') return { analysis: applications, withTests: false, skipped: 0 };

  // How many test contexts there are shows only once they are under way.
  const controller = new AbortController();
  let tests = 0;
  const onProgress = (progress: Progress): void => {
    tests = progress.total - applications.status.contexts;
    if (tests * applications.status.sourceFiles > MAX_AUTOMATIC_WORK) controller.abort();
    else options.onProgress?.(progress);
  };
  try {
    return { analysis: await service.analyse({ signal: controller.signal, onProgress }), withTests: true, skipped: 0 };
  } catch (error) {
    if (error !== controller.signal.reason) throw error;
    return { analysis: applications, withTests: false, skipped: tests };
  }
}
