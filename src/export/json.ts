import type { Bean, Context, Injection } from '../model/context';
import type { GraphData } from '../model/graph';
import type { Location } from '../model/location';
import { relativePath } from './relative-path';

/** What `wirelens graph --format json` prints. Scripts rely on it: fields may be added, none is renamed. */
export function toJson({ contexts, root }: GraphData): string {
  return `${JSON.stringify({ contexts: contexts.map((context) => contextJson(context, root)) }, null, 2)}\n`;
}

function contextJson(context: Context, root: string): object {
  return {
    name: context.name,
    framework: context.framework,
    kind: context.kind,
    parent: context.parent,
    profiles: context.profiles,
    beans: context.beans.map((bean) => beanJson(bean, root)),
    injections: context.injections.map((injection) => injectionJson(injection, root)),
    cycles: context.cycles,
  };
}

function beanJson(bean: Bean, root: string): object {
  return {
    name: bean.name,
    type: bean.type,
    scope: bean.scope,
    origin: bean.origin,
    state: bean.state,
    reason: bean.reason,
    kind: bean.kind,
    aliases: bean.aliases?.length ? bean.aliases : undefined,
    group: bean.group,
    module: bean.module,
    primary: bean.primary || undefined,
    lazy: bean.lazy || undefined,
    entryPoint: bean.entryPoint || undefined,
    ...placeJson(bean.location, root),
  };
}

function injectionJson(injection: Injection, root: string): object {
  return {
    bean: injection.bean,
    member: injection.member,
    type: injection.type,
    status: injection.status,
    targets: injection.targets,
    reason: injection.reason,
    deferred: injection.deferred || undefined,
    optional: injection.optional || undefined,
    collection: injection.collection || undefined,
    ...placeJson(injection.location, root),
  };
}

function placeJson(location: Location | undefined, root: string): object {
  return location ? { file: relativePath(root, location.file), line: location.line, column: location.column } : {};
}
