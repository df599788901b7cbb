import assert from 'node:assert/strict';
import { angularProject, nestProject } from './projects';
import { analyse, pointsOf } from './workspace';

const manifest = (name: string, peer: string) =>
  JSON.stringify({ name, version: '1.0.0', main: 'index.js', peerDependencies: { [peer]: '*' } });

/** As `tsc` compiles a global dynamic module to CommonJS. */
const LIMITER = {
  'node_modules/limiter/package.json': manifest('limiter', '@nestjs/common'),
  'node_modules/limiter/index.js': `__exportStar(require("./module"), exports);`,
  'node_modules/limiter/module.js': `
    var LimiterModule_1;
    exports.LimiterModule = exports.Limiter = exports.Unlisted = void 0;
    const common_1 = require("@nestjs/common");
    let Limiter = class Limiter { constructor(options) {} };
    exports.Limiter = Limiter;
    exports.Limiter = Limiter = __decorate([
      (0, common_1.Injectable)(), __param(0, (0, common_1.Inject)('LIMITS')), __metadata("design:paramtypes", [Object])
    ], Limiter);
    class Unlisted {}
    exports.Unlisted = Unlisted;
    let LimiterModule = LimiterModule_1 = class LimiterModule {
      static forRoot(limits) {
        return { module: LimiterModule_1, providers: [{ provide: 'LIMITS', useValue: limits }, Limiter], exports: [Limiter] };
      }
    };
    exports.LimiterModule = LimiterModule;
    exports.LimiterModule = LimiterModule = LimiterModule_1 = __decorate([(0, common_1.Global)(), (0, common_1.Module)({})], LimiterModule);`,
};

function nestApp(imports: string, rootImports: string, parameters: string, featureImports = '') {
  return nestProject({
    'src/app.ts': `
      import { Inject, Injectable, Module } from '@nestjs/common';
      ${imports}
      export class User {}
      @Injectable() class Asker { constructor(${parameters}) {} }
      @Module({ imports: [${featureImports}], providers: [Asker] }) class Feature {}
      @Module({ imports: [${rootImports}, Feature] }) export class AppModule {}`,
  });
}

async function askerPoints(files: Record<string, string>) {
  const { contexts } = await analyse(files);
  return pointsOf(contexts[0]!).flatMap((point) =>
    point.startsWith('Feature/Asker.') ? point.slice('Feature/Asker.'.length) : [],
  );
}

describe('libraries', () => {
  const usingLimiter = nestApp(
    `import { Limiter, LimiterModule, Unlisted } from 'limiter';`,
    'LimiterModule.forRoot({})',
    'a: Limiter, b: Unlisted, c: User',
  );

  it('are evaluated from their compiled code', async () => {
    assert.deepEqual(await askerPoints({ ...usingLimiter, ...LIMITER }), [
      'a resolved LimiterModule/Limiter',
      'b missing',
      'c missing',
    ]);
  });

  it('may provide anything but the classes of the workspace when they are not installed', async () => {
    assert.deepEqual(await askerPoints(usingLimiter), ['a unknown', 'b unknown', 'c missing']);
  });

  it('stay libraries behind an alias into node_modules, while one to a lost file may provide anything', async () => {
    const aliased = (target: string) => ({
      ...usingLimiter,
      'tsconfig.json': nestProject({}, { paths: { limiter: [target] } })['tsconfig.json'],
    });
    assert.equal((await askerPoints(aliased('./node_modules/limiter')))[2], 'c missing');
    assert.equal((await askerPoints(aliased('./libs/limiter')))[2], 'c unknown');
  });

  it("pass a base class's `@Optional` on to the constructor of a subclass, before Nest 12", async () => {
    const pointsOn = (version: string) =>
      askerPoints({
        ...nestProject({
          'src/app.ts': `
            import { ConsoleLogger, Injectable, Module } from '@nestjs/common';
            class Store {}
            @Injectable() class Asker extends ConsoleLogger { constructor(a: string, b: object, c: Store) { super(a); } }
            @Module({ providers: [Asker] }) class Feature {}
            @Module({ imports: [Feature] }) export class AppModule {}`,
        }),
        'package.json': JSON.stringify({ dependencies: { '@nestjs/core': version } }),
      });
    assert.deepEqual(await pointsOn('^11.0.0'), ['a absent', 'b absent', 'c missing']);
    assert.deepEqual(await pointsOn('^12.0.0'), ['a missing', 'b missing', 'c missing']);
  });

  it("supply what Angular's browser platform is made with", async () => {
    const installed = (providers: string) => ({
      'node_modules/@angular/common/package.json': manifest('@angular/common', '@angular/core'),
      'node_modules/@angular/common/index.js': `import { InjectionToken } from '@angular/core';
        export const DOCUMENT = new InjectionToken('DocumentToken');`,
      'node_modules/@angular/platform-browser/package.json': manifest('@angular/platform-browser', '@angular/core'),
      'node_modules/@angular/platform-browser/index.js': `import { DOCUMENT } from '@angular/common';
        import { createPlatformFactory, platformCore } from '@angular/core';
        export const platformBrowser = createPlatformFactory(platformCore, 'browser', [${providers}]);`,
    });
    const main = `import { DOCUMENT } from '@angular/common';
      import { inject, NgModule } from '@angular/core';
      import { platformBrowser } from '@angular/platform-browser';
      @NgModule({}) class AppModule { page = inject(DOCUMENT); }
      platformBrowser().bootstrapModule(AppModule);`;
    const statusWith = async (providers: string) =>
      (await analyse(angularProject(main, installed(providers)))).contexts[0]!.injections.map(({ status }) => status);
    assert.deepEqual(await statusWith('{ provide: DOCUMENT, useFactory: () => document }'), ['resolved']);
    assert.deepEqual(await statusWith(''), ['missing']);
  });

  it('may provide a class that the options of what they are handed name', async () => {
    const pointsWith = (entity: string) =>
      askerPoints(
        nestApp(
          `import { Entity, Orm, schema } from 'orm'; class Other {} ${entity}`,
          'Orm.forFeature([Row])',
          'a: User, b: Other',
        ),
      );
    const options = '{ repository: () => User }';
    assert.deepEqual(await pointsWith(`@Entity(${options}) class Row {}`), ['a unknown', 'b missing']);
    assert.deepEqual(await pointsWith(`const Row = schema(${options});`), ['a unknown', 'b missing']);
    assert.deepEqual(await pointsWith('class Part { @Entity() user: User } class Row { @Entity() part: Part }'), [
      'a unknown',
      'b missing',
    ]);
    assert.deepEqual(await pointsWith('@Entity() class Row {}'), ['a missing', 'b missing']);
  });

  it('may provide a class that has one of their decorators', async () => {
    const imports = `import { Section, Settings } from 'settings'; import { Doc } from 'docs';
      @Section() class Mail {} @Doc() class Other {}`;
    const installed = {
      'node_modules/settings/package.json': manifest('settings', '@nestjs/common'),
      'node_modules/settings/index.js': `const common_1 = require("@nestjs/common");
        class Registry { static add(type) { this.types.push(type); } }
        Registry.types = [];
        exports.Section = () => (type) => Registry.add(type);
        let Settings = class Settings {
          static forRoot() { return { module: Settings, global: true, providers: Registry.types, exports: Registry.types }; }
        };
        exports.Settings = Settings = __decorate([(0, common_1.Module)({})], Settings);`,
    };
    const app = nestApp(imports, 'Settings.forRoot()', 'a: Mail, b: Other');
    for (const files of [app, { ...app, ...installed }])
      assert.deepEqual(await askerPoints(files), ['a unknown', 'b missing']);
  });

  it('may provide a class that they are handed', async () => {
    assert.deepEqual(await askerPoints(nestApp(`import { Orm } from 'orm';`, 'Orm.forFeature([User])', 'user: User')), [
      'user unknown',
    ]);
  });

  it('are blamed on the place that lists their class', async () => {
    const app = `import { Module } from '@nestjs/common';\nimport { Limiter } from 'limiter';\n@Module({ providers: [Limiter] }) export class AppModule {}`;
    const { problems } = await analyse({ ...nestProject({ 'src/app.ts': app }), ...LIMITER });
    assert.deepEqual(
      problems.map(({ code, location }) => [code, location.line, location.column]),
      [['missing-bean', 3, 23]],
    );
  });

  it('may define providedIn in a static block', async () => {
    const main = `
      import { Component, inject } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      import { Device, Plain } from 'device';
      @Component({ template: '' }) class App { device = inject(Device); plain = inject(Plain); }
      bootstrapApplication(App);`;
    const { contexts } = await analyse(
      angularProject(main, {
        'node_modules/device/package.json': manifest('device', '@angular/core'),
        'node_modules/device/index.js': `
        import * as i0 from '@angular/core';
        class Device { static { this.ɵprov = i0.ɵɵngDeclareInjectable({ type: Device, providedIn: 'root' }); } }
        class Plain {}
        Plain.ɵprov = i0.ɵɵngDeclareInjectable({ type: Plain });
        export { Device, Plain };`,
      }),
    );
    assert.deepEqual(pointsOf(contexts[0]!), ['App/App.device resolved root/Device', 'App/App.plain missing']);
  });
});

describe('the models of official Nest modules', () => {
  it('typeorm', async () => {
    const imports = `import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';
      import { DataSource, Repository } from 'typeorm';
      class Order {} class Orders extends Repository<Order> {}`;
    const parameters = `@InjectRepository(User) a: object, @InjectRepository(Order) b: object, c: DataSource, d: Orders, @InjectRepository(User, 'audit') e: object`;
    assert.deepEqual(
      await askerPoints(
        nestApp(imports, 'TypeOrmModule.forRoot({})', parameters, 'TypeOrmModule.forFeature([User, Orders])'),
      ),
      [
        'a resolved TypeOrmModule/UserRepository',
        'b missing',
        'c resolved TypeOrmCoreModule/DataSource',
        'd resolved TypeOrmModule/Orders',
        'e missing',
      ],
    );
  });

  it('mongoose', async () => {
    const imports = `import { InjectConnection, InjectModel, MongooseModule } from '@nestjs/mongoose';`;
    const parameters = `@InjectModel(User.name) a: object, @InjectModel('Order') b: object, @InjectConnection() c: object`;
    const feature = 'MongooseModule.forFeature([{ name: User.name }])';
    assert.deepEqual(await askerPoints(nestApp(imports, `MongooseModule.forRoot('uri')`, parameters, feature)), [
      'a resolved MongooseModule/UserModel',
      'b missing',
      'c resolved MongooseCoreModule/DatabaseConnection',
    ]);
  });

  for (const name of ['@nestjs/bull', '@nestjs/bullmq']) {
    it(name, async () => {
      const parameters = `@InjectQueue('mail') a: object, @InjectQueue('sms') b: object`;
      const files = nestApp(
        `import { BullModule, InjectQueue } from '${name}';`,
        'BullModule.forRoot({})',
        parameters,
        `BullModule.registerQueue({ name: 'mail' })`,
      );
      assert.deepEqual(await askerPoints(files), ['a resolved BullModule/BullQueue_mail', 'b missing']);
    });
  }

  it('cache and axios', async () => {
    const imports = `import { CACHE_MANAGER, CacheModule } from '@nestjs/cache-manager'; import { HttpModule, HttpService } from '@nestjs/axios';`;
    const files = nestApp(
      imports,
      'CacheModule.register({ isGlobal: true }), HttpModule',
      '@Inject(CACHE_MANAGER) a: object, b: HttpService',
    );
    assert.deepEqual(await askerPoints(files), ['a resolved CacheModule/CACHE_MANAGER', 'b missing']);
  });
});
