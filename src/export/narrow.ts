import type { Bean, Context, Injection } from '../model/context';
import type { GraphData } from '../model/graph';
import { isForeground, neighbourhood, Wiring, type Direction, type Need, type WiredBean } from './wiring';

export interface Focus {
  /** A bean's name or alias; failing that, its type, with or without the package. */
  readonly bean: string;
  /** How many injections away a bean may be. Without it, any number. */
  readonly depth?: number;
  readonly direction?: Direction;
}

/** The neighbourhood of a bean in every context that has it. The result has no contexts if there is no such bean. */
export function narrow(data: GraphData, { bean, depth = Infinity, direction = 'both' }: Focus): GraphData {
  const starts = matchBeans(new Wiring(data.contexts).beans, bean);
  const narrowed = restrict(data, new Set(starts.flatMap((start) => [...neighbourhood(start, depth, direction)])));
  return { ...narrowed, contexts: narrowed.contexts.filter((context) => context.beans.length > 0) };
}

/** Drops inactive beans, and library beans that the workspace does not use directly. */
export function withoutBackground(data: GraphData): GraphData {
  return restrict(data, new Set(new Wiring(data.contexts).beans.filter(isForeground)));
}

/** The beans that a focus means. */
export function matchBeans(beans: readonly WiredBean[], text: string): WiredBean[] {
  const tests = [
    (bean: Bean) => bean.name === text || bean.aliases?.includes(text),
    (bean: Bean) => bean.type === text,
    (bean: Bean) => ['.', '$'].some((separator) => bean.type.endsWith(separator + text)),
  ];
  return tests.map((test) => beans.filter(({ bean }) => test(bean))).find((found) => found.length > 0) ?? [];
}

/** Keeps some beans, and the injections, cycles and problems among them. */
export function restrict(data: GraphData, kept: ReadonlySet<WiredBean>): GraphData {
  const names = new Set([...kept].map(({ bean }) => bean.name));
  return {
    ...data,
    contexts: data.contexts.map((context) => restrictContext(context, kept)),
    problems: data.problems.filter(({ bean }) => bean !== undefined && names.has(bean)),
  };
}

function restrictContext(context: Context, kept: ReadonlySet<WiredBean>): Context {
  const own = [...kept].filter((wired) => wired.context === context);
  const beans = new Set(own.map(({ bean }) => bean));
  const names = new Set(own.map(({ bean }) => bean.name));
  const needs = new Map(own.flatMap((wired) => wired.needs.map((need) => [need.injection, need])));
  return {
    ...context,
    beans: context.beans.filter((bean) => beans.has(bean)),
    injections: context.injections.flatMap((injection) => restrictNeed(needs.get(injection), kept)),
    cycles: context.cycles.filter((cycle) => cycle.every((name) => names.has(name))),
  };
}

function restrictNeed(need: Need | undefined, kept: ReadonlySet<WiredBean>): Injection[] {
  if (!need) return [];
  const targets = need.targets.filter((target) => kept.has(target)).map(({ bean }) => bean.name);
  return targets.length === 0 && need.targets.length > 0 ? [] : [{ ...need.injection, targets }];
}
