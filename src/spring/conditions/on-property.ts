import type { ConditionUse, Verdict } from '../registration/code-model';
import type { Environment } from '../environment/environment';
import { allOf } from './verdict';

/** Mirrors `OnPropertyCondition`. */
export function onProperty(use: ConditionUse): Verdict {
  return matchAll(use, use.annotation.string('havingValue'));
}

export function onBooleanProperty(use: ConditionUse): Verdict {
  return matchAll(use, String(use.annotation.boolean('havingValue') ?? true));
}

/** With no `wanted` value, anything but `false` passes. */
export function propertyMatches(
  environment: Environment,
  key: string,
  wanted: string | undefined,
  matchIfMissing: boolean,
): Verdict {
  const lookup = environment.property(key);
  if (lookup.kind === 'unknown') return { truth: 'unknown', reason: lookup.reason };
  const remedy =
    wanted === undefined
      ? `\`${key}\` were ${lookup.kind === 'absent' ? 'set' : 'not `false`'}`
      : `\`${key}\` were \`${wanted}\``;
  if (lookup.kind === 'absent') return { truth: matchIfMissing, reason: `\`${key}\` is not set`, remedy };
  const value = lookup.value.toLowerCase();
  const truth = wanted === undefined ? value !== 'false' : value === wanted.toLowerCase();
  // A value that merely passes is not repeated: it may be a secret.
  return {
    truth,
    reason: truth && wanted === undefined ? `\`${key}\` is set` : `\`${key}\` is \`${lookup.value}\``,
    remedy,
  };
}

function matchAll({ annotation, registration }: ConditionUse, wanted: string | undefined): Verdict {
  const prefix = annotation.string('prefix')?.trim().replace(/\.?$/, '.') ?? '';
  const matchIfMissing = annotation.boolean('matchIfMissing') ?? false;
  const names = [...annotation.strings('value'), ...annotation.strings('name')];
  return allOf(names.map((name) => propertyMatches(registration.environment, prefix + name, wanted, matchIfMissing)));
}
