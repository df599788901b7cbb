type Files = Record<string, string>;

function project(dependencies: Files, files: Files, options: object): Files {
  const compilerOptions = {
    target: 'ES2022',
    module: 'commonjs',
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    ...options,
  };
  return {
    'package.json': JSON.stringify({ dependencies }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...files,
  };
}

/** A Nest application whose root is `AppModule` in `src/app.ts`. */
export function nestProject(files: Files, options: object = {}): Files {
  const main = `import { NestFactory } from '@nestjs/core';\nimport { AppModule } from './app';\n\nvoid NestFactory.create(AppModule);\n`;
  return project({ '@nestjs/core': '^12.0.0' }, { 'src/main.ts': main, ...files }, options);
}

export function angularProject(main: string, files: Files = {}): Files {
  return project({ '@angular/core': '^22.0.0' }, { 'src/main.ts': main, ...files }, { module: 'preserve' });
}

export function inversifyProject(main: string, version = '^8.0.0', files: Files = {}): Files {
  return project({ inversify: version }, { 'src/main.ts': main, ...files }, {});
}

export const USERS_NOT_EXPORTED = {
  'src/users.ts': `import { Injectable, Module } from '@nestjs/common';

@Injectable()
export class UsersService {}

@Module({ providers: [UsersService] })
export class UsersModule {}
`,
  'src/auth.ts': `import { Injectable, Optional } from '@nestjs/common';
import { UsersService } from './users';

@Injectable()
export class AuthService {
  constructor(readonly users: UsersService) {}
}
`,
  'src/app.ts': `import { Module } from '@nestjs/common';
import { AuthService } from './auth';
import { UsersModule } from './users';

@Module({ imports: [UsersModule], providers: [AuthService] })
export class AppModule {}
`,
};
