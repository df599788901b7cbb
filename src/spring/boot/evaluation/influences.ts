import type { Environment } from '../../environment/environment';
import type { Registration } from '../../registration/registration';
import type { WebType } from '../../roots/root';

/** All that a library's code has learnt of a context, beyond its class path. Told the same, the code does the same. */
export class Influences {
  /** It has looked at the beans or changed them, which no other moment is known to repeat. */
  registry = false;
  private readonly web: WebType;
  private readonly asked: { readonly question: (environment: Environment) => unknown; readonly answer: string }[] = [];

  constructor({ web }: Registration) {
    this.web = web;
  }

  ask<Answer>(environment: Environment, question: (environment: Environment) => Answer): Answer {
    const answer = question(environment);
    this.asked.push({ question, answer: JSON.stringify(answer) });
    return answer;
  }

  areSameIn({ web, environment }: Registration): boolean {
    if (this.registry || web !== this.web) return false;
    return this.asked.every(({ question, answer }) => JSON.stringify(question(environment)) === answer);
  }
}
