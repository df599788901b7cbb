/** What can be known of a framework without loading the compiler or the framework's reader. */
export interface FrameworkSign {
  readonly title: string;
  /** A workspace holds the framework if a `package.json` depends on this. */
  readonly package: string;
  /** Matches the text of every file that can start a container. What it really calls is settled by evaluation. */
  readonly start: RegExp;
}

export const SIGNS = {
  nest: { title: 'NestJS', package: '@nestjs/core', start: /\bNestFactory\b/ },
  angular: {
    title: 'Angular',
    package: '@angular/core',
    start: /\b(bootstrapApplication|bootstrapModule|createApplication)\b/,
  },
  inversify: {
    title: 'InversifyJS',
    package: 'inversify',
    start: /^(?=[^]*['"]inversify['"])[^]*\b(new\s+[\w.]*|extends\s+[\w.]*)Container\b/,
  },
} as const satisfies Record<string, FrameworkSign>;

export type FrameworkName = keyof typeof SIGNS;
