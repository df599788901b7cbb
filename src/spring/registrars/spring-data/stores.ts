import { packageOf } from '../../../jvm/class-summary';

export const DATA = 'org.springframework.data';

/** What tells one store's repositories from another's. Mirrors its `RepositoryConfigurationExtension`. */
export interface Store {
  /** Its `@Enable…Repositories`. */
  readonly annotation: string;
  readonly extension?: string;
  /** The listed store whose extension this one's extends. */
  readonly base?: Store;
  /** Boot steps back once the extension is there. For the other stores, only once a repository is. */
  readonly yieldsToExtension?: boolean;
  readonly reactive: boolean;
  /** Whether a repository's supertype, or its entity's annotation, marks it as this store's. */
  identifies(className: string): boolean;
  /** The annotation's attribute that names the bean through which repositories work. */
  readonly operations?: string;
  readonly xmlNamespace?: string;
}

interface Row extends Pick<Store, 'operations'> {
  /** The package of the annotation and the extension, below Spring Data's. */
  readonly config: string;
  readonly name: string;
  readonly extension: string;
  /** Below Spring Data's package, unless they name their own. */
  readonly marks: readonly string[];
  readonly reactive?: boolean;
  readonly xml?: string;
}

const ENTITIES = ['jakarta', 'javax'].flatMap((root) =>
  ['Entity', 'MappedSuperclass'].map((name) => `${root}.persistence.${name}`),
);
const TABLE = 'relational.core.mapping.Table';

const ROWS: readonly Row[] = [
  {
    config: 'jpa.repository.config',
    name: 'Jpa',
    extension: 'JpaRepositoryConfigExtension',
    marks: ['jpa.repository.JpaRepository', ...ENTITIES],
    operations: 'entityManagerFactoryRef',
    xml: 'jpa',
  },
  { config: 'jdbc.repository.config', name: 'Jdbc', extension: 'JdbcRepositoryConfigExtension', marks: [TABLE] },
  {
    config: 'r2dbc.repository.config',
    name: 'R2dbc',
    extension: 'R2dbcRepositoryConfigurationExtension',
    marks: ['r2dbc.repository.R2dbcRepository', TABLE],
    operations: 'entityOperationsRef',
    reactive: true,
  },
  {
    config: 'redis.repository.configuration',
    name: 'Redis',
    extension: 'RedisRepositoryConfigurationExtension',
    marks: ['keyvalue.repository.KeyValueRepository', 'redis.core.RedisHash'],
    operations: 'keyValueTemplateRef',
    xml: 'redis',
  },
  ...withReactiveTwin('mongodb', 'Mongo', ['mongodb.core.mapping.Document']),
  ...withReactiveTwin('cassandra', 'Cassandra', ['cassandra.core.mapping.Table']),
  ...withReactiveTwin('neo4j', 'Neo4j', ['neo4j.core.schema.Node', 'neo4j.core.schema.RelationshipProperties']).map(
    (row): Row => ({ ...row, operations: 'neo4jTemplateRef' }),
  ),
  ...withReactiveTwin('elasticsearch', 'Elasticsearch', ['elasticsearch.annotations.Document']).map((row) =>
    row.reactive ? row : { ...row, extension: 'ElasticsearchRepositoryConfigExtension' },
  ),
];

export const STORES: readonly Store[] = ROWS.map(({ config, name, extension, marks, operations, reactive, xml }) => {
  const qualified = marks.map((mark) => (/^ja(karta|vax)\./.test(mark) ? mark : `${DATA}.${mark}`));
  return {
    annotation: `${DATA}.${config}.Enable${name}Repositories`,
    extension: `${DATA}.${config}.${extension}`,
    yieldsToExtension: /^(jpa|jdbc|mongodb|neo4j)\./.test(config),
    reactive: reactive === true,
    identifies: (className) => qualified.includes(className),
    operations,
    xmlNamespace: xml && `http://www.springframework.org/schema/data/${xml}`,
  };
});

export const JPA_ANNOTATION = `${DATA}.jpa.repository.config.EnableJpaRepositories`;
export const REDIS_ANNOTATION = `${DATA}.redis.repository.configuration.EnableRedisRepositories`;

/** A store that is not listed is taken to own the types in and below the package that holds its `repository` one. */
export function storeOf(annotation: string, { extension, base }: Pick<Store, 'extension' | 'base'> = {}): Store {
  const home = `${packageOf(annotation).replace(/\.repository(\..*)?$/, '')}.`;
  return (
    STORES.find((store) => store.annotation === annotation) ?? {
      annotation,
      extension,
      base,
      operations: base?.operations,
      reactive: base?.reactive ?? /\.EnableReactive\w+$/.test(annotation),
      identifies: (className) => className.startsWith(home) || base?.identifies(className) === true,
    }
  );
}

function withReactiveTwin(module: string, name: string, entityMarks: readonly string[]): Row[] {
  return [name, `Reactive${name}`].map((each) => {
    const template = `${each.charAt(0).toLowerCase()}${each.slice(1)}Template`;
    return {
      config: `${module}.repository.config`,
      name: each,
      extension: `${each}RepositoryConfigurationExtension`,
      marks: [`${module}.repository.${each}Repository`, ...entityMarks],
      operations: `${template}Ref`,
      reactive: each !== name,
      xml: each === name ? name.toLowerCase() : undefined,
    };
  });
}
