import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { asideRunner } from '../../src/node/aside';
import { createNodeHost } from '../../src/node/host';
import { LanguageService } from '../../src/service/language-service';
import { applicationFiles, source } from '../end-to-end/application';
import { scratchFolders } from '../support/scratch';

const DIST = path.resolve(__dirname, '../../dist');
const FILES = {
  ...applicationFiles(),
  ...source('Checkout', '@Service class Checkout { Checkout(Mailer mailer) {} } class Mailer {}'),
  'api/package.json': '{ "dependencies": { "@nestjs/core": "11", "@nestjs/common": "11" } }',
  'api/tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
  'api/main.ts': `import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
@Injectable() class Clock {}
@Injectable() class Greeter { constructor(clock: Clock) {} }
@Module({ providers: [Greeter] }) class AppModule {}
NestFactory.create(AppModule);`,
};

describe('a workspace with Spring and TypeScript', () => {
  const scratch = scratchFolders();

  it('gives the same answer with a second process as without', () => {
    const [dir, cache] = [scratch(FILES), scratch({})];
    const check = (...args: string[]) => {
      const options = { env: { ...process.env, XDG_CACHE_HOME: cache }, encoding: 'utf8' } as const;
      return JSON.parse(
        spawnSync(process.execPath, [`${DIST}/cli.js`, 'check', dir, '--format', 'json', ...args], options).stdout,
      );
    };
    const shared = check();
    assert.deepEqual(
      shared.problems.map(({ file }) => path.basename(file)),
      ['main.ts', 'Checkout.java'],
    );
    assert.deepEqual(shared, check('--no-cache'));
  });

  for (const program of ['cli.js', 'server.js']) {
    it(`leaves the first process no TypeScript to evaluate, by ${program}`, async function () {
      const analyseAside = asideRunner(`${DIST}/${program}`);
      if (!analyseAside) this.skip();
      const { XDG_CACHE_HOME } = process.env;
      process.env.XDG_CACHE_HOME = scratch({});
      try {
        const { status } = await new LanguageService(
          { ...createNodeHost(DIST), analyseAside },
          scratch(FILES),
        ).analyse();
        assert.deepEqual([status.contexts, status.evaluations], [2, 1]);
      } finally {
        if (XDG_CACHE_HOME === undefined) delete process.env.XDG_CACHE_HOME;
        else process.env.XDG_CACHE_HOME = XDG_CACHE_HOME;
      }
    });
  }
});
