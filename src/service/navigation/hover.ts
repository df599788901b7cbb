import type { PropertyUse } from '../../model/analyser';
import type { Bean, Injection } from '../../model/context';
import type { Analysis } from '../analysis';
import {
  beansAt,
  mentionedAt,
  pointsAt,
  preferApplications,
  propertiesAt,
  targetsOf,
  type Cursor,
  type PointInContext,
} from './lookup';
import { code, prose } from './markdown';
import { scopeAround } from './scope';

const MAX_LISTED = 10;
const MAX_ANSWERS = 4;

/** Markdown on what the container does with the thing under the cursor, if anything. */
export function hover(whole: Analysis, cursor: Cursor): string | undefined {
  const analysis = scopeAround(whole, cursor.file);
  const properties = new Set(propertiesAt(analysis, cursor).flatMap((use) => describeProperty(use) ?? []));
  if (properties.size > 0) return [...properties].slice(0, MAX_ANSWERS).join('\n\n');
  const points = pointsAt(analysis, cursor).map((point) => ({ ...point, text: describePoint(analysis, point) }));
  const beans = [...preferApplications(beansAt(analysis, cursor)), ...mentionedAt(analysis, cursor)];
  const answers = points.length > 0 ? points : beans.map((found) => ({ ...found, text: describeBean(found.bean) }));
  return joinAnswers(answers) || undefined;
}

/** Contexts are named only where they disagree. */
function joinAnswers(answers: readonly { context: { name: string }; text: string }[]): string {
  const contextsByText = new Map<string, Set<string>>();
  for (const { context, text } of answers) {
    if (text) contextsByText.set(text, (contextsByText.get(text) ?? new Set<string>()).add(context.name));
  }
  const all = new Set(answers.map(({ context }) => context.name));
  return [...contextsByText]
    .slice(0, MAX_ANSWERS)
    .map(([text, contexts]) => (contexts.size === all.size ? text : `In ${list([...contexts])}:\n\n${text}`))
    .join('\n\n---\n\n');
}

function describePoint(analysis: Analysis, point: PointInContext): string {
  const { injection } = point;
  switch (injection.status) {
    case 'resolved':
      return describeResolved(
        injection,
        targetsOf(analysis, point).map(({ bean }) => bean),
      );
    case 'absent':
      return '**Nothing is injected**: no bean fits, and the point is optional.';
    case 'unknown':
      return `**Only running would tell what is injected**${injection.reason ? `: ${prose(injection.reason)}` : ''}`;
    case 'missing':
    case 'ambiguous':
      // The diagnostic in the same hover says it.
      return '';
  }
}

function describeResolved(injection: Injection, beans: readonly Bean[]): string {
  const [winner] = beans;
  const when = injection.deferred ? ', when first used' : '';
  const why = injection.reason ? `Why: ${prose(injection.reason)}` : '';
  if (!winner) return paragraphs(injection.collection ? '**Injects no bean**' : '**Supplied by the container**', why);
  if (injection.collection || beans.length > 1) {
    const items = beans.slice(0, MAX_LISTED).map((bean, index) => `${index + 1}. ${nameAndType(bean)}`);
    const rest = beans.length > MAX_LISTED ? `and ${beans.length - MAX_LISTED} more` : '';
    const count = beans.length === 1 ? '1 bean' : `${beans.length} beans, in this order`;
    return paragraphs(`**Injects ${count}**${when}`, items.join('\n'), rest);
  }
  const losers = (injection.candidates ?? []).filter((name) => name !== winner.name);
  return paragraphs(
    `**Injects** ${nameAndType(winner)}${when}`,
    why,
    losers.length > 0 ? `Passed over: ${list(losers)}` : '',
    bullets([traits(winner), ...callbacks(winner), winner.origin === 'library' ? registration(winner) : '']),
  );
}

function describeBean(bean: Bean): string {
  const heading = { active: 'Bean', inactive: 'Inactive bean', unknown: 'Possible bean' }[bean.state];
  const conditions = (bean.conditions ?? []).map(
    ({ condition, outcome, reason }) =>
      `${code(condition)} ${outcome === 'unknown' ? 'is unknown' : outcome}: ${prose(reason)}`,
  );
  const explained = bean.conditions?.some(({ outcome }) => outcome !== 'passed');
  return paragraphs(
    `**${heading}** ${nameAndType(bean)}`,
    bean.reason && !explained ? `Why: ${prose(bean.reason)}` : '',
    bullets([
      traits(bean),
      bean.aliases?.length ? `Also called ${list(bean.aliases)}` : '',
      registration(bean),
      ...conditions,
      ...callbacks(bean),
    ]),
  );
}

function describeProperty({ name, value, source }: PropertyUse): string | undefined {
  if (value === undefined) return undefined;
  const origin = source
    ? `, from ${code(`${source.file.slice(source.file.lastIndexOf('/') + 1)}:${source.line}`)}`
    : '';
  return `**Property** ${code(name)} is ${value === '' ? 'empty' : code(value)}${origin}`;
}

function nameAndType({ name, type }: Bean): string {
  return `${code(name)} (${code(type)})`;
}

function traits({ scope, primary, lazy }: Bean): string {
  return `Scope: ${prose(scope)}${primary ? ', primary' : ''}${lazy ? ', lazy' : ''}`;
}

function registration({ registeredBy }: Bean): string {
  return registeredBy ? `Registered by ${prose(registeredBy.message)}` : '';
}

function callbacks({ callbacks: all = [] }: Bean): string[] {
  const phases = { init: 'On start-up', destroy: 'On shutdown' };
  return Object.entries(phases).map(([phase, label]) => {
    const methods = all.filter((callback) => callback.phase === phase).map(({ method }) => `${method}()`);
    return methods.length > 0 ? `${label}: ${list(methods)}` : '';
  });
}

function list(names: readonly string[]): string {
  const rest = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).map(code).join(', ') + rest;
}

function bullets(lines: readonly string[]): string {
  return lines
    .filter(Boolean)
    .map((line) => `- ${line}`)
    .join('\n');
}

function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join('\n\n');
}
