import assert from 'node:assert/strict';
import ts from 'typescript';
import type { LanguageService } from '../../../src/service/language-service';
import { nestProject, USERS_NOT_EXPORTED } from '../../typescript/projects';
import { analyse, openProject, ROOT, serviceOver } from '../../typescript/workspace';

const AUTH = `${ROOT}/src/auth.ts`;
const WITH_METHOD = USERS_NOT_EXPORTED['src/auth.ts'].replace('  constructor', '  greet() {}\n  constructor');

const open = (files: Record<string, string> = {}) =>
  openProject(Object.entries(nestProject({ ...USERS_NOT_EXPORTED, ...files })));
const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const noCompiler = () => assert.fail('the compiler was loaded');

async function lines(service: LanguageService) {
  const { problems, status } = await service.analyse();
  assert.ok(status.complete, status.notices.map(({ message }) => message).join('\n'));
  return problems.map(({ location }) => location.line);
}

describe('the TypeScript analyser', () => {
  it('loads no compiler for a workspace without a framework', async () => {
    const { host } = openProject(
      Object.entries({ 'package.json': '{}', 'src/main.ts': 'NestFactory', 'src/main/java/App.java': '' }),
    );
    const { status } = await serviceOver(host, noCompiler).analyse();
    assert.deepEqual([status.complete, status.sourceFiles], [true, 0]);
  });

  it('answers from the cache, without the compiler, until a file changes', async () => {
    const { service, host, contents } = open();
    assert.deepEqual(await lines(service), [6]);
    assert.deepEqual(await lines(serviceOver(host, noCompiler)), [6]);
    contents.set(AUTH, `\n${USERS_NOT_EXPORTED['src/auth.ts']}`);
    assert.deepEqual(await lines(serviceOver(host)), [7]);
  });

  it('has fixes and follows edits after an answer from the cache', async () => {
    const { service, host } = open();
    await service.analyse();
    const later = serviceOver(host, () => ts);
    const { problems } = await later.analyse();
    assert.deepEqual(
      [...(await later.fixes(problems)).values()].flat().map(({ title }) => title),
      ['Export UsersService from UsersModule'],
    );
    later.setDocument(AUTH, WITH_METHOD);
    assert.deepEqual(await lines(later), [7]);
  });

  it('only moves its results after an edit inside a method', async () => {
    const { service } = open({ 'src/auth.ts': WITH_METHOD });
    service.setDocument(AUTH, WITH_METHOD);
    const { evaluations } = (await service.analyse()).status;
    service.setDocument(AUTH, WITH_METHOD.replace('greet() {}', 'greet() {\n    return 1;\n  }'));
    const { problems, contexts, status } = await service.analyse();
    assert.deepEqual(
      [problems[0]?.location.line, contexts[0]?.injections[0]?.location?.line, status.evaluations],
      [9, 9, evaluations],
    );
    assert.equal((await service.fixes(problems)).get(problems[0]!)?.length, 1);
  });

  it('follows an edit that lists a service in a method which evaluation never entered', async () => {
    const mainWith = (body: string) => `import { Component, inject, Injectable } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      @Injectable() class SeatMap {}
      @Component({ template: '' }) class SeatDialog { seats = inject(SeatMap); }
      @Component({ template: '' }) class App {
        seats?: SeatMap;
        open() { show(SeatDialog); }
        providers() { ${body} }
      }
      bootstrapApplication(App);`;
    const { service } = openProject(
      Object.entries({ 'package.json': '{ "dependencies": { "@angular/core": "20" } }', 'src/main.ts': mainWith('') }),
    );
    const codesWith = async (body: string) => {
      service.setDocument(`${ROOT}/src/main.ts`, mainWith(body));
      return (await service.analyse()).problems.map(({ code }) => code);
    };
    assert.deepEqual(await codesWith(''), ['missing-bean']);
    assert.deepEqual(await codesWith('return [SeatMap];'), []);
    assert.deepEqual(await codesWith('return [];'), ['missing-bean']);
  });

  it('follows a template that is created, edited and deleted', async () => {
    const { service, contents } = openProject(
      Object.entries({
        'package.json': '{ "dependencies": { "@angular/core": "20" } }',
        'src/main.ts': `import { Component, inject } from '@angular/core';
          import { bootstrapApplication } from '@angular/platform-browser';
          class Missing {}
          export const forDialogs = [Missing];
          @Component({ selector: 'a-child', template: '' }) class Child { missing = inject(Missing); }
          @Component({ imports: [Child], templateUrl: './app.html' }) class App {}
          bootstrapApplication(App);`,
      }),
    );
    const severitiesWith = async (text: string | undefined) => {
      if (text === undefined) contents.delete(`${ROOT}/src/app.html`);
      else contents.set(`${ROOT}/src/app.html`, text);
      service.fileChanged(`${ROOT}/src/app.html`);
      return (await service.analyse()).problems.map(({ severity }) => severity);
    };
    assert.deepEqual(await severitiesWith(undefined), []);
    for (let round = 0; round < 2; round++) {
      assert.deepEqual(await severitiesWith('@if (a) { <a-child /> }'), ['warning']);
      assert.deepEqual(await severitiesWith('<a-child />'), ['error']);
      assert.deepEqual(await severitiesWith(undefined), []);
    }
  });

  const NO_WIRING = {
    'a new method': ['  constructor', '  count(limit: number) {\n  }\n  constructor'],
    'a method with another name and signature': ['greet() {}', 'hail(\n  name: string): void {}'],
    comments: ['  constructor', '  // one\n  constructor'],
    'the members of an interface': ['interface Name {', 'interface Name {\n  first: string;'],
  } as const;
  for (const [title, [before, after]] of Object.entries(NO_WIRING)) {
    it(`only moves its results after ${title}, in a file that was not open`, async () => {
      const text = WITH_METHOD.replace('@Injectable', 'interface Name {} @Injectable');
      const { service } = open({ 'src/auth.ts': text });
      const { evaluations } = (await service.analyse()).status;
      service.setDocument(AUTH, text.replace(before, after));
      const moved = await service.analyse();
      const fresh = await open({ 'src/auth.ts': text.replace(before, after) }).service.analyse();
      assert.equal(moved.status.evaluations, evaluations);
      assert.deepEqual(moved.contexts, fresh.contexts);
      assert.deepEqual(moved.problems[0]?.location, fresh.problems[0]?.location);
    });
  }

  it('evaluates again when a new method is one that the container calls', async () => {
    const auth = `import { Injectable } from '@nestjs/common';
      import { ModuleRef } from '@nestjs/core';
      @Injectable() export class AuthService { constructor(readonly ref: ModuleRef) {} /**/ }`;
    const { service } = open({ 'src/auth.ts': auth });
    assert.deepEqual(await lines(service), []);
    service.setDocument(AUTH, auth.replace('/**/', `onModuleInit() { this.ref.get('absent'); }`));
    assert.deepEqual(await lines(service), [3]);
  });

  it('evaluates nothing after changes to Java files and packages', async () => {
    const { service, contents } = open();
    const { evaluations } = (await service.analyse()).status;
    contents.set(`${ROOT}/java/shop/Cart.java`, 'class Cart {}');
    for (const path of ['java/shop', 'java/shop/Cart.java']) service.fileChanged(`${ROOT}/${path}`);
    assert.equal((await service.analyse()).status.evaluations, evaluations);
  });

  it('notices a new folder of sources', async () => {
    const { service, contents } = open();
    await service.analyse();
    for (const [name, text] of Object.entries(under(`${ROOT}/worker`, nestProject(USERS_NOT_EXPORTED))))
      contents.set(name, text);
    service.fileChanged(`${ROOT}/worker`);
    assert.deepEqual(await lines(service), [6, 6]);
  });

  it('evaluates again when an edit inside a method makes an import survive compilation', async () => {
    const users =
      `import { AuthService } from './auth';\n${USERS_NOT_EXPORTED['src/users.ts']}export function make() {}\n`.replace(
        '] })',
        '], exports: [UsersService] })',
      );
    const app = USERS_NOT_EXPORTED['src/app.ts'].replace(/(import . AuthService.*\n)(.*\n)/, '$2$1');
    const { service } = open({ 'src/users.ts': users, 'src/app.ts': app });
    service.setDocument(`${ROOT}/src/users.ts`, users);
    assert.deepEqual(await lines(service), []);
    service.setDocument(`${ROOT}/src/users.ts`, users.replace('make() {}', 'make() { return AuthService; }'));
    assert.deepEqual(
      (await service.analyse()).problems.map(({ code }) => code),
      ['circular-dependency'],
    );
  });

  it('notices a file that is deleted and made again', async () => {
    const { service, contents } = open();
    const users = `${ROOT}/src/users.ts`;
    assert.deepEqual(await lines(service), [6]);
    contents.delete(users);
    service.fileChanged(users);
    assert.deepEqual(await lines(service), []);
    contents.set(users, USERS_NOT_EXPORTED['src/users.ts']);
    service.fileChanged(users);
    assert.deepEqual(await lines(service), [6]);
  });

  it('tells the applications of several projects apart', async () => {
    const project = nestProject(USERS_NOT_EXPORTED);
    const { contexts, problems } = await analyse({
      ...under('api', project),
      ...under('worker', project),
      'pom.xml': '',
    });
    assert.deepEqual(
      contexts.map(({ name }) => name),
      ['AppModule (api/src/main.ts)', 'AppModule (worker/src/main.ts)'],
    );
    assert.equal(problems.length, 2);
  });

  it('reads a package of the workspace from its sources', async () => {
    const { 'src/users.ts': users, ...rest } = nestProject(USERS_NOT_EXPORTED);
    const app = Object.fromEntries(
      Object.entries(rest).map(([name, text]) => [name, text.replace('./users', '@shop/users')]),
    );
    const { problems } = await analyse({
      ...under('api', app),
      'users/package.json': '{ "name": "@shop/users" }',
      'users/src/index.ts': users!,
    });
    assert.match(problems[0]!.message, /`UsersModule`, which does not export it/);
  });

  it('says that packages are not installed', async () => {
    const { status } = await analyse(nestProject(USERS_NOT_EXPORTED));
    assert.match(status.notices[0]!.message, /not in node_modules \(`@nestjs\/core`\)/);
  });

  const BAD_INPUT = {
    'a broken tsconfig.json': [
      'tsconfig.json',
      '{ "compilerOptions": { "emitDecoratorMetadata": true ',
      /could be read/,
    ],
    'a file nested too deeply': ['src/deep.ts', `export const deep = ${'['.repeat(50_000)}`, /nested too deeply/],
    'a file that is too large': ['src/large.ts', ' '.repeat(9 * 1024 * 1024), /larger than 8 MB/],
    'a broken package.json': ['src/vendor/package.json', '{', /not valid JSON/],
  } as const;
  for (const [title, [name, text, message]] of Object.entries(BAD_INPUT)) {
    it(`names ${title} and analyses the rest`, async () => {
      const { problems, status } = await analyse({ ...nestProject(USERS_NOT_EXPORTED), [name]: text });
      assert.equal(problems.length, 1);
      assert.match(status.notices.find(({ file }) => file === `${ROOT}/${name}`)?.message ?? '', message);
    });
  }

  it('survives every prefix of a file, as while typing', async () => {
    const { service } = open();
    for (const name of ['src/app.ts', 'src/auth.ts'] as const) {
      const text = USERS_NOT_EXPORTED[name];
      for (let length = 0; length <= text.length; length += 3) {
        service.setDocument(`${ROOT}/${name}`, text.slice(0, length));
        await lines(service);
      }
      service.closeDocument(`${ROOT}/${name}`);
    }
    assert.deepEqual(await lines(service), [6]);
  });
});
