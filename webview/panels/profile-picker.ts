import type { Actions, Panel, View } from '../view';
import { button, html } from './dom';
import { Menu, option } from './menu';
import { onNewGraph } from './new-graph';

/** Stands for no profile at all, as it does on the command line. */
const NONE = 'default';

export class ProfilePicker implements Panel {
  private readonly menu = new Menu('Profiles', 'profile', 'profiles');
  readonly element = this.menu.element;
  readonly render = onNewGraph((view) => this.show(view));

  constructor(private readonly actions: Actions) {}

  private show({ graph, inEditor }: View): void {
    const { menu } = this;
    const { profiles, chosenProfiles } = graph.data;
    const active = chosenProfiles ?? graph.context.profiles;
    const all = [...new Set([...profiles, ...active])];
    menu.element.hidden = graph.context.profiles.length === 0 && chosenProfiles === undefined;
    menu.label.textContent = graph.context.profiles.join(', ') || NONE;
    menu.button.setAttribute('aria-label', `Profiles: ${menu.label.textContent}`);
    if (!inEditor) {
      return menu.fill(
        html(
          'p',
          {},
          'This page shows the profiles that it was made with. For others, export it again with ',
          html('code', {}, '--profile'),
          '.',
        ),
      );
    }
    menu.fill(
      ...all.map((profile) => this.entry(profile, active)),
      chosenProfiles && html('hr'),
      chosenProfiles &&
        menu.command(() => this.actions.chooseProfiles(undefined), 'Use the application’s own settings'),
    );
  }

  private entry(profile: string, active: readonly string[]): HTMLElement {
    const isActive = active.includes(profile);
    const others = active.filter((each) => each !== profile && each !== NONE);
    const choose = (profiles: readonly string[]): void =>
      this.actions.chooseProfiles(profiles.length > 0 ? profiles : [NONE]);
    return html(
      'div',
      { class: 'with-extra' },
      option('checkbox', profile, isActive, () => choose(isActive ? others : [...others, profile])),
      button({ class: 'extra', 'aria-label': `Only ${profile}` }, () => choose([profile]), 'only'),
    );
  }
}
