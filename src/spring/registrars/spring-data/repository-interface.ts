import type { ClassSummary } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import type { Truth } from '../../../model/truth';
import { remembered, subtypesOf, type Reflection } from '../../reflection';
import { DATA, type Store } from './stores';

export const REPOSITORY = `${DATA}.repository.Repository`;
export const NO_REPOSITORY_BEAN = `${DATA}.repository.NoRepositoryBean`;
const REPOSITORY_DEFINITION = `${DATA}.repository.RepositoryDefinition`;
const REACTIVE = /^(reactor\.core|org\.reactivestreams|io\.reactivex|kotlinx\.coroutines\.flow|io\.smallrye\.mutiny)\./;
const REACTIVE_BASE = /^org\.springframework\.data\..*\.(Reactive|RxJava|Coroutine|R2dbc)\w*Repository$/;

/** Mirrors `RepositoryComponentProvider`. An interface that only a proxy can implement may hide behind a missing jar. */
export const isRepository = remembered((reflection: Reflection, type: ClassSummary): Truth => {
  const { annotations, hierarchy } = reflection;
  if (type.name === REPOSITORY || annotations.has(type, NO_REPOSITORY_BEAN)) return false;
  const { types, unresolved } = hierarchy.supertypes(type.name);
  if (types.has(REPOSITORY)) return true;
  if (hierarchy.ancestry(type.name).some((each) => annotations.has(each, REPOSITORY_DEFINITION))) return true;
  if (unresolved === undefined) return false;
  if (unresolved.startsWith(`${DATA}.`) && unresolved.endsWith('Repository')) return true;
  const isImplemented = subtypesOf(reflection, type.name).some(({ kind }) => kind !== 'interface');
  return !isImplemented && /Repo|Dao/i.test(unresolved) ? 'unknown' : false;
});

/** Mirrors `RepositoryMetadata.isReactiveRepository`. */
export const isReactive = remembered(({ hierarchy }: Reflection, type: ClassSummary): boolean => {
  if ([...hierarchy.supertypes(type.name).types.keys()].some((name) => REACTIVE_BASE.test(name))) return true;
  return hierarchy
    .ancestry(type.name)
    .flatMap(({ methods }) => methods)
    .flatMap(({ returnType, parameters }) => [returnType, ...parameters.map((parameter) => parameter.type)])
    .some((used) => REACTIVE.test(erasure(used)));
});

/** Mirrors `RepositoryConfigurationExtensionSupport.isStrictRepositoryCandidate`. */
export function isMarkedFor(reflection: Reflection, type: ClassSummary, store: Store): boolean {
  return marksOf(reflection, type).some((name) => store.identifies(name));
}

/** Its supertypes, and the annotations of its entity. */
const marksOf = remembered((reflection: Reflection, type: ClassSummary): string[] => {
  const { annotations, hierarchy } = reflection;
  const entity = entityOf(reflection, type);
  const onEntity = (entity === undefined ? [] : hierarchy.ancestry(entity))
    .flatMap((each) => each.annotations)
    .flatMap((written) => [written.type, ...annotations.implied(written.type)]);
  return [...new Set([...hierarchy.supertypes(type.name).types.keys(), ...onEntity])];
});

function entityOf({ annotations, hierarchy }: Reflection, type: ClassSummary): string | undefined {
  const argument = hierarchy.supertypes(type.name).types.get(REPOSITORY)?.args[0];
  if (argument) return erasure(argument);
  return hierarchy
    .ancestry(type.name)
    .flatMap((each) => annotations.get(each, REPOSITORY_DEFINITION)?.classes('domainClass') ?? [])[0];
}
