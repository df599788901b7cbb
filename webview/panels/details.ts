import { simpleType } from '../../src/export/diagram';
import type { Need, WiredBean } from '../../src/export/wiring';
import type { ConditionOutcome } from '../../src/model/context';
import type { Location } from '../../src/model/location';
import type { IconName } from '../drawing/icons';
import { focusedOn } from '../state/view-state';
import { LOOK_NAMES, lookOf, marksOf, reasonOf, shortName, traitsOf } from '../state/wording';
import type { Actions, Panel, View } from '../view';
import { breakable, button, html, icon, iconButton, refill, withCode, type Content } from './dom';
import { fileAndLine, sourceLink } from './source-link';

const OUTCOME_ICONS: Readonly<Record<ConditionOutcome['outcome'], IconName>> = {
  passed: 'check',
  failed: 'close',
  unknown: 'missing',
};

/** All that is known of the selected bean. */
export class Details implements Panel {
  private readonly head = html('div', { class: 'head' });
  private readonly body = html('div', { class: 'scroller' });
  readonly element = html(
    'section',
    { class: 'card details', 'aria-label': 'Details', hidden: true },
    this.head,
    this.body,
  );
  private shown?: WiredBean;

  constructor(private readonly actions: Actions) {}

  render(view: View): void {
    const { selected } = view.state;
    const wired = view.graph.bean(selected) ?? view.difference?.before.bean(selected);
    this.element.hidden = !wired;
    if (!wired || wired === this.shown) return;
    if (wired.bean.name !== this.shown?.bean.name) this.body.scrollTop = 0;
    this.shown = wired;
    const sheet = new Sheet(view, this.actions, wired);
    refill(this.head, ...sheet.head());
    refill(this.body, ...sheet.body());
  }
}

class Sheet {
  constructor(
    private readonly view: View,
    private readonly actions: Actions,
    private readonly wired: WiredBean,
  ) {}

  head(): Content[] {
    const { actions, view } = this;
    const { bean } = this.wired;
    const { location } = bean;
    const id = view.graph.idOf(this.wired);
    const look = lookOf(bean);
    const command = (name: IconName, text: string, run: () => void): HTMLElement =>
      button({ class: 'outlined' }, run, icon(name), text);
    return [
      html(
        'header',
        { class: look },
        html('span', { class: 'tile' }, icon(look)),
        html(
          'div',
          {},
          html('h2', {}, ...breakable(bean.name)),
          html('div', { class: 'note' }, LOOK_NAMES[look], ...marksOf(bean).map(tag)),
        ),
        iconButton('close', 'Close the details', () => actions.change((state) => ({ ...state, selected: undefined }))),
      ),
      id !== '' &&
        html(
          'div',
          { class: 'commands' },
          command('focus', 'Focus', () => actions.change((state) => focusedOn(state, id))),
          command('path', 'Path to…', () => actions.change((state) => ({ ...state, pathFrom: id }))),
          location && view.inEditor && command('source', 'Source', () => actions.open(location)),
        ),
    ];
  }

  body(): Content[] {
    const { bean, needs, neededBy } = this.wired;
    const problems = this.view.graph.problemsOf(this.wired);
    return [
      ...problems.map(({ severity, message, location }) =>
        html('p', { class: `callout ${severity}` }, icon(severity), this.link(location, ...withCode(message))),
      ),
      bean.reason &&
        html(
          'p',
          { class: 'callout' },
          icon('info'),
          html('span', {}, bean.state === 'inactive' ? 'Inactive: ' : 'Uncertain: ', ...withCode(bean.reason)),
        ),
      html('dl', {}, ...this.facts()),
      section(
        'Conditions',
        (bean.conditions ?? []).map((condition) => this.condition(condition)),
      ),
      section(
        'Lifecycle',
        (bean.callbacks ?? []).map(({ phase, method, location }) =>
          html('li', { class: 'line' }, this.link(location, html('code', {}, method)), tag(phase)),
        ),
      ),
      section(
        'Needs',
        needs.map((need) => this.need(need)),
      ),
      section(
        'Needed by',
        neededBy.map(({ owner, injection }) =>
          html(
            'li',
            { class: 'line' },
            this.beanLink(owner),
            html('span', { class: 'note' }, this.link(injection.location, injection.member)),
          ),
        ),
      ),
    ];
  }

  private facts(): HTMLElement[] {
    const { bean, context } = this.wired;
    const { location, registeredBy } = bean;
    const facts: [string, Content][] = [
      ['Type', html('span', {}, ...breakable(bean.type))],
      ['Declared in', location && this.link(location, ...breakable(fileAndLine(location)))],
      ['Registered by', registeredBy && this.link(registeredBy.location, ...withCode(registeredBy.message))],
      ['Scope', bean.scope],
      ['Aliases', bean.aliases?.join(', ')],
      ['Group', bean.group && !bean.type.startsWith(`${bean.group}.`) && html('span', {}, ...breakable(bean.group))],
      ['Module', bean.module],
      ['Context', context.name !== this.view.graph.context.name && `${shortName(context.name)} (parent)`],
    ];
    return facts.flatMap(([name, value]) => (value ? [html('dt', {}, name), html('dd', {}, value)] : []));
  }

  private condition({ condition, outcome, reason, location }: ConditionOutcome): HTMLElement {
    return html(
      'li',
      { class: `condition ${outcome}` },
      icon(OUTCOME_ICONS[outcome]),
      html(
        'div',
        {},
        this.link(location, html('code', {}, ...breakable(condition))),
        html('small', {}, `${outcome}: `, ...withCode(reason)),
      ),
    );
  }

  private need({ injection, targets }: Need): HTMLElement {
    const reason = reasonOf(injection);
    const isPlain = injection.status === 'resolved' && targets.length === 1;
    const aside = isPlain && html('span', { class: 'note', title: reason }, ...withCode(reason));
    return html(
      'li',
      { class: `need ${injection.status}` },
      html(
        'div',
        { class: 'line' },
        html('span', { class: 'member' }, this.link(injection.location, injection.member)),
        ...traitsOf(injection).map(tag),
        html('span', { class: 'note', title: injection.type }, simpleType(injection.type)),
      ),
      ...targets.map((target) => html('div', { class: 'line' }, this.beanLink(target), aside)),
      !isPlain && html('small', {}, ...withCode(reason)),
    );
  }

  private beanLink(wired: WiredBean): HTMLElement {
    const { graph } = this.view;
    const { name } = wired.bean;
    const look = lookOf(wired.bean);
    const current = graph.idOf(wired) ? wired : graph.named(name);
    const go = (): void => current && this.actions.goTo(graph.idOf(current));
    return button(
      { class: `bean-link ${look}`, title: name, disabled: !current },
      go,
      icon(look),
      html('span', { class: 'label' }, name),
    );
  }

  private link(location: Location | undefined, ...content: Content[]): HTMLElement {
    return sourceLink(this.view, this.actions, location, ...content);
  }
}

function section(title: string, rows: readonly HTMLElement[]): Content {
  return (
    rows.length > 0 &&
    html(
      'section',
      { 'aria-label': title },
      html('h3', {}, title, html('span', {}, String(rows.length))),
      html('ul', {}, ...rows),
    )
  );
}

function tag(text: string): HTMLElement {
  return html('span', { class: 'tag' }, text);
}
