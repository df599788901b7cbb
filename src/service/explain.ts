import { matchBeans } from '../export/narrow';
import { Wiring, type WiredBean } from '../export/wiring';
import type { Bean, Context, Injection } from '../model/context';

/** What one context knows about a name or a type. */
export interface Explanation {
  readonly context: Context;
  /** Active beans first. */
  readonly beans: readonly BeanExplanation[];
  /** Injection points that ask for it and get no bean. */
  readonly unmet: readonly Injection[];
}

export interface BeanExplanation {
  readonly bean: Bean;
  readonly needs: readonly Injection[];
  readonly neededBy: readonly Injection[];
}

const STATES: readonly Bean['state'][] = ['active', 'unknown', 'inactive'];

/**
 * `query` is a bean's name or alias, or a type with or without its package. A type also stands for the beans that
 * are injected where it is asked for. Contexts that know nothing of it are left out.
 */
export function explain(contexts: readonly Context[], query: string): Explanation[] {
  const wiring = new Wiring(contexts);
  const named = matchBeans(wiring.beans, query);
  return contexts.flatMap((context) => {
    const own = wiring.beans.filter((wired) => wired.context === context);
    const askers = own.flatMap((wired) => wired.needs).filter(({ injection }) => asksFor(injection, query));
    const found = new Set([
      ...named.filter((wired) => wired.context === context),
      ...own.filter((wired) => isType(wired.bean.type, query)),
      ...askers.filter(({ injection }) => isType(injection.type, query)).flatMap((need) => need.targets),
    ]);
    const beans = [...found]
      .map(explainBean)
      .sort((a, b) => STATES.indexOf(a.bean.state) - STATES.indexOf(b.bean.state));
    const unmet = askers.map((need) => need.injection).filter(isUnmet);
    return beans.length + unmet.length > 0 ? [{ context, beans, unmet }] : [];
  });
}

function explainBean({ bean, needs, neededBy }: WiredBean): BeanExplanation {
  return { bean, needs: needs.map((need) => need.injection), neededBy: neededBy.map((need) => need.injection) };
}

function asksFor(injection: Injection, query: string): boolean {
  return isType(injection.type, query) || (injection.names ?? []).some(({ name }) => name === query);
}

function isUnmet({ status, targets }: Injection): boolean {
  return status !== 'resolved' && targets.length === 0;
}

function isType(type: string, query: string): boolean {
  const plain = (name: string): string => `.${name.replaceAll('$', '.')}`;
  return [type, type.replace(/<.*/, '')].some((name) => plain(name).endsWith(plain(query)));
}
