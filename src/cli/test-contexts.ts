export const TEST_CHOICES = ['auto', 'all', 'none'] as const;
export type TestChoice = (typeof TEST_CHOICES)[number];

/**
 * Test contexts times source files. Each test context costs about as much as its application, so beyond this the
 * tests would turn a check of seconds into one of minutes.
 */
export const MAX_AUTOMATIC_TEST_WORK = 100_000;
