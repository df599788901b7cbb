import { shortName, type ClassSummary } from '../../../jvm/class-summary';
import { arrayOf, asBoolean, asItems, UNKNOWN } from '../../../jvm/classfile/evaluation/values';
import type { Verdict } from '../../registration/code-model';
import { reachOf } from '../../registration/code-reach';
import type { Registration } from '../../registration/registration';
import { evaluate } from '../evaluation/evaluate';
import { classNames, factories } from '../listings';
import { AUTO_CONFIGURE } from './metadata';

/** The candidates that `AutoConfigurationImportFilter`s other than Boot's own drop, or may drop. */
export function filteredOut(registration: Registration, candidates: readonly string[]): Map<string, Verdict> {
  const filters = classNames(factories(registration, `${AUTO_CONFIGURE}.AutoConfigurationImportFilter`))
    .filter((name) => !name.startsWith(`${AUTO_CONFIGURE}.condition.`))
    .flatMap((name) => registration.classPath.find(name) ?? []);
  return new Map(filters.flatMap((filter) => verdictsOf(registration, filter, candidates)));
}

/** A filter that cannot be evaluated puts in doubt the candidates that its code names. */
function verdictsOf(
  registration: Registration,
  filter: ClassSummary,
  candidates: readonly string[],
): [string, Verdict][] {
  const paths = evaluate(registration, filter, (scene) =>
    asItems(scene.machine.send(scene.instantiate(filter.name), 'match', arrayOf(candidates), UNKNOWN)).map(
      (match) => match !== null && asBoolean(match),
    ),
  );
  const name = `the filter \`${shortName(filter.name)}\``;
  return candidates.flatMap((candidate, index): [string, Verdict][] => {
    const isKept = paths ? paths.every((path) => path[index]) : !reachOf(registration, filter).classes.has(candidate);
    if (isKept) return [];
    const isDropped = paths?.every((path) => !path[index]);
    return [
      [
        candidate,
        isDropped ? { truth: false, reason: `${name} drops it` } : { truth: 'unknown', reason: `${name} is code` },
      ],
    ];
  });
}
