import { simpleType } from '../../src/export/diagram';
import type { Bean, BeanKind, Injection } from '../../src/model/context';

/** In the order of the legend. */
export const LOOKS = [
  'controller',
  'service',
  'repository',
  'component',
  'configuration',
  'factory',
  'library',
] as const;

export type Look = BeanKind | 'library';

export const LOOK_NAMES: Readonly<Record<Look, string>> = {
  controller: 'Controller',
  service: 'Service',
  repository: 'Repository',
  configuration: 'Configuration',
  factory: 'Factory-made',
  component: 'Component',
  library: 'Library',
};

export function lookOf({ origin, kind }: Bean): Look {
  return origin === 'library' ? 'library' : kind;
}

/** What qualifies a name would push out the part that differs, so a package is dropped and a group moves down a line. */
export function beanLines({ name, type, group }: Bean): [title: string, subtitle: string] {
  const simple = simpleType(type);
  if (!group || !name.startsWith(`${group}/`)) return [name.replace(/^[a-z][\w.-]*\.[a-z_]\w*\.(?=[A-Z])/, ''), simple];
  const token = name.slice(group.length + 1);
  const rest = [...new Set([simple, group])].filter((each) => each !== token);
  return [token, rest.join(' · ') || simple];
}

/** What sets a bean apart from an ordinary eager singleton. */
export function marksOf({ primary, lazy, scope, state }: Bean): string[] {
  const marks = [
    primary && 'primary',
    lazy && 'lazy',
    scope !== 'singleton' && scope,
    state === 'inactive' && 'inactive',
    state === 'unknown' && 'uncertain',
  ];
  return marks.filter((mark): mark is string => Boolean(mark));
}

export function traitsOf({ status, collection, optional, deferred }: Injection): string[] {
  const traits = [
    status !== 'resolved' && status,
    collection && 'collection',
    optional && 'optional',
    deferred && 'deferred',
  ];
  return traits.filter((trait): trait is string => Boolean(trait));
}

/** Why an injection ends as it does. */
export function reasonOf({ reason, status, collection, targets }: Injection): string {
  if (reason) return reason.charAt(0).toUpperCase() + reason.slice(1);
  if (status === 'missing') return 'No bean matches';
  if (status === 'absent') return 'No bean matches, and none is required';
  if (status === 'ambiguous') return `${targets.length} beans match, and nothing decides between them`;
  if (status === 'unknown') return 'It cannot be decided from the source';
  if (targets.length === 0) return collection ? 'No bean matches' : 'The container supplies it';
  return collection ? 'Every matching bean is injected' : 'The only candidate';
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

/** A context's name without its package or folder. One of several words is left as it is. */
export function shortName(name: string): string {
  if (name.includes(' ')) return name;
  return name.includes('/') ? name.slice(name.lastIndexOf('/') + 1) : name.replace(/^(\w+\.)+(?=\p{Lu})/u, '');
}
