import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { evaluateExpression } from '../environment/expression';
import type { Verdict } from '../registration/code-model';
import type { Environment } from '../environment/environment';
import { allOf } from './verdict';

/** Mirrors `OnPropertyCondition`. */
export function onProperty(annotation: MergedAnnotation, environment: Environment): Verdict {
  return matchAll(annotation, environment, annotation.string('havingValue'));
}

export function onBooleanProperty(annotation: MergedAnnotation, environment: Environment): Verdict {
  return matchAll(annotation, environment, String(annotation.boolean('havingValue') ?? true));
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

function matchAll(annotation: MergedAnnotation, environment: Environment, wanted: string | undefined): Verdict {
  const prefix = annotation.string('prefix')?.trim().replace(/\.?$/, '.') ?? '';
  const matchIfMissing = annotation.boolean('matchIfMissing') ?? false;
  const names = [...annotation.strings('value'), ...annotation.strings('name')];
  return allOf(names.map((name) => propertyMatches(environment, prefix + name, wanted, matchIfMissing)));
}

export function onExpression(annotation: MergedAnnotation, environment: Environment): Verdict {
  const written = annotation.string() ?? 'true';
  const resolved = environment.resolvePlaceholders(written);
  if (resolved.kind === 'unknown') return { truth: 'unknown', reason: resolved.reason };
  // Boot leaves an unresolved placeholder in the text, where it may well stand inside quotes.
  const text = resolved.kind === 'resolved' ? resolved.text : leaveUnresolved(written, environment);
  const truth = evaluateExpression(text);
  return { truth, reason: `the expression \`${text}\` is ${truth === 'unknown' ? 'code' : truth}` };
}

function leaveUnresolved(text: string, environment: Environment): string {
  return text.replace(/\$\{[^{}]*\}/g, (placeholder) => {
    const result = environment.resolvePlaceholders(placeholder);
    return result.kind === 'resolved' ? result.text : placeholder;
  });
}
