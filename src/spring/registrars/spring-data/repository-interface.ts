import type { ClassSummary } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import type { Truth } from '../../../model/truth';
import type { Reflection } from '../../reflection';
import { DATA, type Store } from './stores';

export const REPOSITORY = `${DATA}.repository.Repository`;
export const NO_REPOSITORY_BEAN = `${DATA}.repository.NoRepositoryBean`;
const REPOSITORY_DEFINITION = `${DATA}.repository.RepositoryDefinition`;
const REACTIVE = /^(reactor\.core|org\.reactivestreams|io\.reactivex|kotlinx\.coroutines\.flow|io\.smallrye\.mutiny)\./;
const REACTIVE_BASE = /^org\.springframework\.data\..*\.(Reactive|RxJava|Coroutine|R2dbc)\w*Repository$/;

/** Mirrors `RepositoryComponentProvider`. An interface that only a proxy can implement may hide behind a missing jar. */
export function isRepository(reflection: Reflection, type: ClassSummary): Truth {
  const { annotations, hierarchy, classPath } = reflection;
  if (type.name === REPOSITORY || annotations.has(type, NO_REPOSITORY_BEAN)) return false;
  const { types, unresolved } = hierarchy.supertypes(type.name);
  if (types.has(REPOSITORY)) return true;
  if (hierarchy.ancestry(type.name).some((each) => annotations.has(each, REPOSITORY_DEFINITION))) return true;
  if (unresolved === undefined) return false;
  if (unresolved.startsWith(`${DATA}.`) && unresolved.endsWith('Repository')) return true;
  const isImplemented = classPath.subtypesOf(type.name).some(({ kind }) => kind !== 'interface');
  return !isImplemented && /Repo|Dao/i.test(unresolved) ? 'unknown' : false;
}

/** Mirrors `RepositoryMetadata.isReactiveRepository`. */
export function isReactive({ hierarchy }: Reflection, type: ClassSummary): boolean {
  if ([...hierarchy.supertypes(type.name).types.keys()].some((name) => REACTIVE_BASE.test(name))) return true;
  return hierarchy
    .ancestry(type.name)
    .flatMap(({ methods }) => methods)
    .flatMap(({ returnType, parameters }) => [returnType, ...parameters.map((parameter) => parameter.type)])
    .some((used) => REACTIVE.test(erasure(used)));
}

/** Mirrors `RepositoryConfigurationExtensionSupport.isStrictRepositoryCandidate`. */
export function isMarkedFor(reflection: Reflection, type: ClassSummary, store: Store): boolean {
  const { annotations, hierarchy } = reflection;
  if ([...hierarchy.supertypes(type.name).types.keys()].some((name) => store.identifies(name))) return true;
  const entity = entityOf(reflection, type);
  return (entity === undefined ? [] : hierarchy.ancestry(entity))
    .flatMap((each) => each.annotations)
    .some((written) => [written.type, ...annotations.implied(written.type)].some((name) => store.identifies(name)));
}

function entityOf({ annotations, hierarchy }: Reflection, type: ClassSummary): string | undefined {
  const argument = hierarchy.supertypes(type.name).types.get(REPOSITORY)?.args[0];
  if (argument) return erasure(argument);
  return hierarchy
    .ancestry(type.name)
    .flatMap((each) => annotations.get(each, REPOSITORY_DEFINITION)?.classes('domainClass') ?? [])[0];
}
