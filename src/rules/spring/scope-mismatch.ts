import { nearest } from '../../model/nearest';
import type { ScopeMismatch } from '../../spring/fault';
import { STANDARD_SCOPES } from '../../spring/faults/scope-faults';
import { code, nameOf, placeOf, remarkOn, subjectOf, type Finding } from './finding';

/** A short-lived bean held by a longer-lived one, or a scope that the context does not have. */
export function scopeMismatch({ kind, target, holder }: ScopeMismatch): Finding {
  const scope = code(target.scope);
  if (kind === 'unknown-scope' || !holder) {
    const meant = nearest(target.scope, STANDARD_SCOPES);
    const why = STANDARD_SCOPES.includes(target.scope)
      ? ' It exists only in a servlet web application.'
      : meant
        ? ` Did you mean ${code(meant)}?`
        : '';
    return {
      message: `${nameOf(target)} has the scope ${scope}, and no such scope is registered.${why}`,
      location: target.location ?? (holder && placeOf(holder)),
      related: holder ? [{ message: `'${holder.bean.name}' needs it`, location: placeOf(holder) }] : [],
      bean: target,
    };
  }
  const subject = subjectOf(holder.bean);
  return {
    message:
      kind === 'captured-prototype'
        ? `${subject} is a singleton, so it keeps one instance of the prototype ${nameOf(target)} for good. An \`ObjectProvider\` gives a new one each time.`
        : `${subject} needs ${nameOf(target)} at a time when its scope ${scope} is not active. It has no scoped proxy to stand in for it.`,
    location: placeOf(holder, target.location),
    related: [remarkOn(`${target.scope} bean`, target)],
    bean: holder.bean,
  };
}
