/**
 * Stand-ins for Nest's own helpers and for its common official modules. They are TypeScript, read by the evaluator
 * like any other module, and keep only what decides wiring. They hold whether or not the packages are installed.
 */

const PRELUDE = `
import { Global, Inject, Injectable, Module, Optional } from '@nestjs/common';

function asyncOptions(provide, options) {
  if (options.useFactory) return [{ provide, useFactory: options.useFactory, inject: options.inject || [] }];
  const fromFactoryClass = { provide, useFactory: () => {}, inject: [options.useExisting || options.useClass] };
  if (options.useExisting) return [fromFactoryClass];
  return options.useClass ? [fromFactoryClass, { provide: options.useClass, useClass: options.useClass }] : [];
}

const value = (provide) => ({ provide, useValue: {} });
const tokensOf = (providers) => providers.map((provider) => provider.provide);
`;

const COMMON = `${PRELUDE}
export enum Scope { DEFAULT, TRANSIENT, REQUEST }
export const forwardRef = (forwardRef) => ({ forwardRef });
export const mixin = (type) => type;
export const SetMetadata = () => () => {};
export const applyDecorators = (...decorators) => (target, key, descriptor) => {
  for (const decorator of decorators) decorator(target, key, descriptor);
};

export class ConfigurableModuleBuilder {
  constructor(
    private options = {},
    private method = 'register',
    private extras = {},
    private transform = (definition) => definition,
  ) {}
  setExtras(extras, transform = this.transform) {
    return new ConfigurableModuleBuilder(this.options, this.method, extras, transform);
  }
  setClassMethodName(method) {
    return new ConfigurableModuleBuilder(this.options, method, this.extras, this.transform);
  }
  setFactoryMethodName() {
    return this;
  }
  build() {
    const { options: { optionsInjectionToken, moduleName, alwaysTransient }, method, extras, transform } = this;
    const named = moduleName && snakeCase(moduleName) + '_MODULE_OPTIONS';
    const token = optionsInjectionToken ?? named ?? 'CONFIGURABLE_MODULE_OPTIONS[' + serial() + ']';
    const id = () => (alwaysTransient ? [value('CONFIGURABLE_MODULE_ID')] : []);
    class ConfigurableModuleClass {
      static [method](options) {
        return transform({ module: this, providers: [value(token), ...id()] }, { ...extras, ...options });
      }
      static [method + 'Async'](options) {
        const { useFactory, useClass, useExisting, inject, imports, provideInjectionTokensFrom, ...given } = options;
        const borrowed = provideInjectionTokensFrom ? needed(provideInjectionTokensFrom, inject ?? []) : [];
        const providers = [...asyncOptions(token, options), ...borrowed, ...id()];
        return transform({ module: this, imports: imports || [], providers }, { ...extras, ...given });
      }
    }
    return { ConfigurableModuleClass, MODULE_OPTIONS_TOKEN: token };
  }
}

function snakeCase(name) {
  const isCapital = (letter) => letter !== letter.toLowerCase();
  const letters = name.trim().split('');
  return letters.map((letter, index) => (index > 0 && isCapital(letter) ? '_' + letter : letter)).join('').toUpperCase();
}

function needed(providers, wanted) {
  const tokens = wanted.map((each) => each.token ?? each);
  const isWanted = (provider) => tokens.includes(provider.provide ?? provider);
  const found = providers.filter(isWanted);
  if (found.length === 0) return [];
  const next = found.flatMap((provider) => (provider.useExisting ? [provider.useExisting] : (provider.inject ?? [])));
  return [...found, ...needed(providers.filter((provider) => !isWanted(provider)), next)];
}
`;

const CORE = `${PRELUDE}
export const APP_GUARD = 'APP_GUARD', APP_PIPE = 'APP_PIPE', APP_FILTER = 'APP_FILTER', APP_INTERCEPTOR = 'APP_INTERCEPTOR';
export const REQUEST = 'REQUEST', INQUIRER = 'INQUIRER';

@Injectable() export class DiscoveryService {}
@Injectable() export class MetadataScanner {}
@Module({ providers: [MetadataScanner, DiscoveryService], exports: [MetadataScanner, DiscoveryService] })
export class DiscoveryModule {}

@Module({})
export class RouterModule {
  static register() { return { module: RouterModule }; }
}
`;

const CONFIG = `${PRELUDE}
const CONFIGURATION_TOKEN = 'CONFIGURATION_TOKEN';

@Global() @Module({ providers: [value(CONFIGURATION_TOKEN)], exports: [CONFIGURATION_TOKEN] })
class ConfigHostModule {}

@Injectable()
export class ConfigService {
  constructor(@Optional() @Inject(CONFIGURATION_TOKEN) internalConfig) {}
}

export const getConfigToken = (name) => 'CONFIGURATION(' + name + ')';

export function registerAs(name, factory) {
  const KEY = getConfigToken(name);
  const asProvider = () => ({ imports: [ConfigModule.forFeature(factory)], useFactory: factory, inject: [KEY] });
  return Object.assign(factory, { KEY, asProvider });
}

function loading(factories, global) {
  const providers = factories.flatMap((factory) => (factory.KEY ? [value(factory.KEY)] : []));
  return { module: ConfigModule, global, providers, exports: tokensOf(providers) };
}

@Module({ imports: [ConfigHostModule], providers: [ConfigService], exports: [ConfigService] })
export class ConfigModule {
  static envVariablesLoaded = undefined;
  static forRoot(options = {}) { return loading(options.load ?? [], options.isGlobal); }
  static forFeature(factory) { return loading([factory], false); }
}

@Module({})
export class ConditionalModule {
  static registerWhen(module) {
    const chosen = process.env.CONDITION ? [module] : [];
    return { module: ConditionalModule, imports: chosen, exports: chosen };
  }
}
`;

const JWT = `${PRELUDE}
@Injectable()
export class JwtService {
  constructor(@Optional() @Inject('JWT_MODULE_OPTIONS') options) {}
}

@Module({ providers: [JwtService], exports: [JwtService] })
export class JwtModule {
  static register(options) {
    return { module: JwtModule, global: options.global, providers: [value('JWT_MODULE_OPTIONS')] };
  }
  static registerAsync(options) {
    const providers = [...asyncOptions('JWT_MODULE_OPTIONS', options), ...(options.extraProviders ?? [])];
    return { module: JwtModule, global: options.global, imports: options.imports, providers };
  }
}
`;

const AXIOS = `${PRELUDE}
@Injectable()
export class HttpService {
  constructor(@Inject('AXIOS_INSTANCE_TOKEN') instance) {}
}

@Module({ providers: [HttpService, value('AXIOS_INSTANCE_TOKEN')], exports: [HttpService] })
export class HttpModule {
  static register(options) { return { module: HttpModule, global: options.global }; }
  static registerAsync(options) {
    const providers = [...asyncOptions('HTTP_MODULE_OPTIONS', options), ...(options.extraProviders ?? [])];
    return { module: HttpModule, global: options.global, imports: options.imports, providers };
  }
}
`;

const CACHE = `${PRELUDE}
export const CACHE_MANAGER = 'CACHE_MANAGER', CACHE_MODULE_OPTIONS = 'CACHE_MODULE_OPTIONS';
export abstract class Cache {}

@Injectable()
export class CacheInterceptor {
  constructor(@Inject(CACHE_MANAGER) cacheManager) {}
}

@Module({ providers: [value(CACHE_MANAGER), { provide: Cache, useExisting: CACHE_MANAGER }], exports: [CACHE_MANAGER, Cache] })
export class CacheModule {
  static register(options = {}) {
    return { module: CacheModule, global: options.isGlobal, providers: [value(CACHE_MODULE_OPTIONS)] };
  }
  static registerAsync(options) {
    const providers = [...asyncOptions(CACHE_MODULE_OPTIONS, options), ...(options.extraProviders ?? [])];
    return { module: CacheModule, global: options.isGlobal, imports: options.imports, providers };
  }
}
`;

const TYPEORM = `${PRELUDE}
import { AbstractRepository, Connection, DataSource, EntityManager, MongoRepository, Repository, TreeRepository } from 'typeorm';

const nameOf = (source) => (typeof source === 'string' ? source : (source?.name ?? 'default'));

export const getDataSourceToken = (source) => (nameOf(source) === 'default' ? DataSource : nameOf(source) + 'DataSource');
export const getConnectionToken = getDataSourceToken;
export const getEntityManagerToken = (source) => (nameOf(source) === 'default' ? EntityManager : nameOf(source) + 'EntityManager');

export function getRepositoryToken(entity, source) {
  const prefix = nameOf(source) === 'default' ? '' : nameOf(source) + '_';
  if (!extendsOneOf(entity, Repository, TreeRepository, MongoRepository, AbstractRepository)) return prefix + entity.name + 'Repository';
  return prefix ? prefix + entity.name : entity;
}

export const InjectRepository = (entity, source) => Inject(getRepositoryToken(entity, source));
export const InjectDataSource = (source) => Inject(getDataSourceToken(source));
export const InjectConnection = InjectDataSource;
export const InjectEntityManager = (source) => Inject(getEntityManagerToken(source));

@Global() @Module({}) class TypeOrmCoreModule {}

function connecting(options, imports, more) {
  const own = [getDataSourceToken(options), getEntityManagerToken(options)];
  const exports = [...own, ...(own.includes(DataSource) ? [Connection] : [])];
  return { module: TypeOrmModule, imports: [{ module: TypeOrmCoreModule, imports, providers: [...exports.map(value), ...more], exports }] };
}

@Module({})
export class TypeOrmModule {
  static forRoot(options) { return connecting(options, [], []); }
  static forRootAsync(options) {
    return connecting(options, options.imports, [...asyncOptions('TypeOrmModuleOptions', options), ...(options.extraProviders ?? [])]);
  }
  static forFeature(entities = [], source) {
    const inject = [getDataSourceToken(source)];
    const providers = entities.map((entity) => ({ provide: getRepositoryToken(entity, source), useFactory: () => {}, inject }));
    return { module: TypeOrmModule, providers, exports: providers };
  }
}
`;

const MONGOOSE = `${PRELUDE}
export const getConnectionToken = (name) => (name && name !== 'DatabaseConnection' ? name + 'Connection' : 'DatabaseConnection');
export const getModelToken = (model, connection) =>
  connection === undefined ? model + 'Model' : getConnectionToken(connection) + '/' + model + 'Model';
export const InjectModel = (model, connection) => Inject(getModelToken(model, connection));
export const InjectConnection = (name) => Inject(getConnectionToken(name));

@Global() @Module({}) class MongooseCoreModule {}

function connecting(options, imports, more) {
  const token = getConnectionToken(options.connectionName);
  return { module: MongooseModule, imports: [{ module: MongooseCoreModule, imports, providers: [value(token), ...more], exports: [token] }] };
}

function defining(models = [], connection) {
  const provider = ({ name, inject }) => ({
    provide: getModelToken(name, connection),
    useFactory: () => {},
    inject: [getConnectionToken(connection), ...(inject ?? [])],
  });
  const providers = models.flatMap((model) => [model, ...(model.discriminators ?? [])]).map(provider);
  return { module: MongooseModule, imports: models.flatMap((model) => model.imports ?? []), providers, exports: providers };
}

@Module({})
export class MongooseModule {
  static forRoot(uri, options = {}) { return connecting(options, [], []); }
  static forRootAsync(options) { return connecting(options, options.imports, asyncOptions('MongooseModuleOptions', options)); }
  static forFeature(models, connection) { return defining(models, connection); }
  static forFeatureAsync(models, connection) { return defining(models, connection); }
}
`;

const bull = (configName: string): string => `${PRELUDE}
export const getQueueToken = (name) => 'BullQueue_' + (name ?? 'default');
export const getFlowProducerToken = (name) => 'BullFlowProducer_' + (name ?? 'default');
export const getSharedConfigToken = (key) => '${configName}(' + (key ?? 'default') + ')';
export const InjectQueue = (name) => Inject(getQueueToken(name));
export const InjectFlowProducer = (name) => Inject(getFlowProducerToken(name));

function sharing(key, options, isAsync) {
  const token = getSharedConfigToken(key);
  const providers = isAsync ? [...asyncOptions(token, options), ...(options.extraProviders ?? [])] : [value(token)];
  return { module: BullModule, global: true, imports: isAsync ? options.imports : [], providers, exports: [token] };
}

function registering(all, tokenOf, isAsync) {
  const providers = all.map(({ name }) => value(tokenOf(name)));
  const configured = isAsync ? all : [];
  const options = configured.flatMap((each) => asyncOptions('BullQueueOptions_' + (each.name ?? 'default'), each));
  const extra = configured.flatMap((each) => each.extraProviders ?? []);
  const imports = configured.flatMap((each) => each.imports ?? []);
  return { module: BullModule, imports, providers: [...providers, ...options, ...extra], exports: providers };
}

@Module({})
export class BullModule {
  static forRoot(first, second) { return sharing(second && first, second ?? first, false); }
  static forRootAsync(first, second) { return sharing(second && first, second ?? first, true); }
  static registerQueue(...all) { return registering(all, getQueueToken, false); }
  static registerQueueAsync(...all) { return registering(all, getQueueToken, true); }
  static registerFlowProducer(...all) { return registering(all, getFlowProducerToken, false); }
  static registerFlowProducerAsync(...all) { return registering(all, getFlowProducerToken, true); }
}
`;

export const NEST_MODELS: Readonly<Record<string, string>> = {
  '@nestjs/common': COMMON,
  '@nestjs/core': CORE,
  '@nestjs/config': CONFIG,
  '@nestjs/jwt': JWT,
  '@nestjs/axios': AXIOS,
  '@nestjs/cache-manager': CACHE,
  '@nestjs/typeorm': TYPEORM,
  '@nestjs/mongoose': MONGOOSE,
  '@nestjs/bull': bull('BULL_CONFIG'),
  '@nestjs/bullmq': bull('BULLMQ_CONFIG'),
};
