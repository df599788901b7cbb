import { byNearness, nearest } from '../../model/nearest';
import type { Environment } from '../../spring/environment/environment';
import type { MissingProperty } from '../../spring/fault';
import { code, subjectOf, type Finding } from './finding';

/** A placeholder with no value and no default. */
export function missingProperty({ key, location, bean }: MissingProperty, environment: Environment): Finding {
  const meant = meantKey(key, environment);
  const whose = bean && !location ? ` ${subjectOf(bean)} needs it.` : '';
  const advice = meant
    ? `Did you mean ${code(meant)}?`
    : 'No config file sets it, so it must come from the environment.';
  return {
    message: `The placeholder ${code(key)} has no value and no default.${whose} ${advice}`,
    location: location ?? bean?.location ?? bean?.cause,
    bean,
  };
}

/** The nearest key, or else a sibling that the written one extends, as `mail.hostname` does `mail.host`. */
export function meantKey(key: string, environment: Environment): string | undefined {
  const keys = environment.keys();
  const isExtended = (other: string): boolean => key.startsWith(other) && !key.includes('.', other.length - 1);
  return nearest(key, keys) ?? byNearness(key, keys.filter(isExtended))[0];
}
