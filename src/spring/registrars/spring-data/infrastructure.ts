import { shortName } from '../../../jvm/class-summary';
import type { Need } from '../../definition/bean-definition';
import { registerOnce } from '../../registration/register-once';
import type { Registration } from '../../registration/registration';
import { registerJpaBeans } from './jpa';
import type { RepositorySource } from './repositories';
import { DATA, JPA_ANNOTATION, REDIS_ANNOTATION, STORES, type Store } from './stores';

/**
 * Registers the beans that a store adds for all its repositories, and returns what each repository needs of it.
 * Without the store's jar, the beans that it works through are not known either, so nothing is asked of them.
 */
export function registerInfrastructure(
  registration: Registration,
  store: Store,
  source: RepositorySource,
  isPresent: boolean,
): Need[] {
  if (store.extension && !source.isBoots)
    registerOnce(registration, `${store.extension}#0`, store.extension, { infrastructure: true });
  if (!STORES.includes(store)) noteKeyValueBeans(registration, store);
  if (!isPresent || !store.operations) return [];
  const defaultName = registration.annotations.types.get(store.annotation)?.defaultOf(store.operations);
  // Older releases of a store lack the attribute or leave it empty, and work through some other bean.
  if (typeof defaultName !== 'string' || defaultName === '') return [];
  const operations = reference(source, store.operations, defaultName);
  const { annotation } = store.base ?? store;
  if (annotation === JPA_ANNOTATION) return [registerJpaBeans(registration, operations)];
  if (annotation === REDIS_ANNOTATION) registerRedisBeans(registration, source);
  return [operations];
}

/** A store that builds on Spring Data KeyValue gets a template and a mapping context, unless the application has them. */
function noteKeyValueBeans({ annotations, opaque }: Registration, { annotation }: Store): void {
  if (annotations.types.get(annotation)?.defaultOf('keyValueTemplateRef') === undefined) return;
  const classes = ['KeyValueTemplate', 'mapping.context.KeyValueMappingContext'].map(
    (name) => `${DATA}.keyvalue.core.${name}`,
  );
  opaque.add({ description: `\`@${shortName(annotation)}\``, classes });
}

export type Reference = Need & { readonly name: string };

function reference(source: RepositorySource, attribute: string, defaultName: string): Reference {
  const name = source.attribute(attribute) ?? defaultName;
  return { member: attribute, name, timing: 'population', location: source.location };
}

/** Mirrors `RedisRepositoryConfigurationExtension.registerBeansForRoot`. */
function registerRedisBeans(registration: Registration, source: RepositorySource): void {
  const core = `${DATA}.redis.core`;
  const by = (...names: string[]): { needs: Need[] } => ({
    needs: names.map((name) => ({ member: name, name, timing: 'construction' })),
  });
  const template = reference(source, 'redisTemplateRef', 'redisTemplate');
  registerOnce(registration, 'keyValueMappingContext', `${core}.mapping.RedisMappingContext`);
  registerOnce(registration, 'redisCustomConversions', `${core}.convert.RedisCustomConversions`);
  registerOnce(registration, 'redisReferenceResolver', `${core}.convert.ReferenceResolverImpl`, { needs: [template] });
  const converterParts = by('keyValueMappingContext', 'redisReferenceResolver', 'redisCustomConversions');
  registerOnce(registration, 'redisConverter', `${core}.convert.MappingRedisConverter`, converterParts);
  registerOnce(registration, 'redisKeyValueAdapter', `${core}.RedisKeyValueAdapter`, by('redisConverter'));
  if ((source.attribute('keyValueTemplateRef') ?? 'redisKeyValueTemplate') !== 'redisKeyValueTemplate') return;
  registerOnce(registration, 'redisKeyValueTemplate', `${core}.RedisKeyValueTemplate`, by('redisKeyValueAdapter'));
}
