import type { Environment } from '../../spring/environment/environment';
import type { MissingProperty } from '../../spring/fault';
import { code, subjectOf, type Finding } from './finding';
import { nearestName } from './missing-bean';

/** A placeholder with no value and no default. */
export function missingProperty({ key, location, bean }: MissingProperty, environment: Environment): Finding {
  const meant = nearestName(key, environment.keys());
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
