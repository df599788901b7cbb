import type { ClassOutline, ClassSummary } from '../../src/jvm/class-summary';

const WHOLE = [
  /^org\.springframework\./,
  /^(jakarta|javax)\.(inject|annotation|persistence|servlet|validation|transaction)\./,
  /^lombok\.((experimental|extern\.[\w.]+)\.)?[A-Z]/,
  /^org\.mapstruct\.[A-Z]/,
  /^org\.apache\.ibatis\.(annotations|session)\.[A-Z]/,
  /^org\.mybatis\.spring\./,
  /^com\.baomidou\.mybatisplus\.core\.mapper\./,
  /^org\.jspecify\.annotations\./,
];

/** Repackaged libraries, and machinery that applications do not name. */
const INTERNAL = /^org\.springframework\.(asm|cglib|objenesis|javapoet|aot|expression\.spel\.ast)\.|\.(aot|internal)\./;

/** Of these libraries only what is written on declarations or extended by them is kept. */
const DECLARATIONS_ONLY =
  /^org\.springframework\.(amqp|batch|cloud|graphql|hateoas|kafka|data\.(cassandra|elasticsearch|mongodb|neo4j|r2dbc|redis|relational|rest))\./;
const COMMONLY_DECLARED = /(Repository|Template|Operations|Factory|Configuration|Configurer|Manager|Support|Listener)$/;

export function isWanted(type: ClassOutline): boolean {
  if (INTERNAL.test(type.name)) return false;
  if (!WHOLE.some((pattern) => pattern.test(type.name))) return false;
  return !DECLARATIONS_ONLY.test(type.name) || type.kind === 'annotation' || COMMONLY_DECLARED.test(type.name);
}

/** The types that a summary is not complete without: its outer class, supertypes, annotations and attributes' types. */
export function neededBy(type: ClassSummary): string[] {
  const attributes = type.kind === 'annotation' ? type.methods.map(({ returnType }) => returnType) : [];
  const types = [type.superclass, ...type.interfaces, ...attributes.map((t) => (t.kind === 'array' ? t.element : t))];
  return [
    ...(type.outer === undefined ? [] : [type.outer]),
    ...types.flatMap((other) => (other?.kind === 'class' ? [other.name] : [])),
    ...(type.kind === 'annotation' ? type.annotations.map((annotation) => annotation.type) : []),
  ];
}

/** One description for all versions: the newest, with the attributes, constants and `javax` interfaces of an older. */
export function mergeVersions(newer: ClassSummary, older: ClassSummary): ClassSummary {
  const union = <T extends { name: string }>(first: readonly T[], second: readonly T[]): T[] => [
    ...first,
    ...second.filter(({ name }) => !first.some((other) => other.name === name)),
  ];
  const javax = older.interfaces.filter(({ name }) => name.startsWith('javax.'));
  return {
    ...newer,
    interfaces: union(newer.interfaces, javax),
    fields: union(newer.fields, older.fields),
    methods: union(newer.methods, older.methods),
  };
}
