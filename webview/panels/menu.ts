import type { IconName } from '../drawing/icons';
import { clamp } from '../layout/geometry';
import { button, html, icon, refill, type Content } from './dom';

const EDGE = 8;

/** A toolbar button with a popover, which the browser closes on Escape or a click elsewhere. */
export class Menu {
  readonly label = html('span', { class: 'label' });
  readonly button: HTMLButtonElement;
  readonly element: HTMLElement;
  private readonly popover: HTMLElement;

  constructor(name: string, iconName: IconName, className: string) {
    this.label.textContent = name;
    this.popover = html('div', { class: 'menu', popover: true, role: 'group', 'aria-label': name });
    this.button = html(
      'button',
      { type: 'button', class: 'quiet', 'aria-label': name, title: name },
      icon(iconName),
      this.label,
      icon('down'),
    );
    this.button.popoverTargetElement = this.popover;
    this.element = html('div', { class: `menu-anchor ${className}` }, this.button, this.popover);
    this.popover.addEventListener('beforetoggle', () => this.place());
    this.element.addEventListener('keydown', (event) => this.step(event));
  }

  fill(...content: Content[]): void {
    refill(this.popover, ...content);
  }

  /** An entry that does something and closes the menu. */
  command(run: () => void, ...content: Content[]): HTMLElement {
    const onClick = (): void => {
      this.popover.hidePopover();
      run();
    };
    return button({ class: 'entry' }, onClick, ...content);
  }

  private place(): void {
    const { left, bottom } = this.button.getBoundingClientRect();
    const width = parseFloat(getComputedStyle(this.popover).width);
    this.popover.style.top = `${bottom + 4}px`;
    this.popover.style.left = `${clamp(left, EDGE, Math.max(EDGE, innerWidth - width - EDGE))}px`;
  }

  private step(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !this.popover.matches(':popover-open')) return;
    event.preventDefault();
    const entries = [...this.popover.querySelectorAll<HTMLElement>(':is(button, input):enabled')];
    const current = entries.findIndex((entry) => entry === document.activeElement);
    entries.at(Math.max(current + step, -1) % entries.length)?.focus();
  }
}

export function option(
  type: 'checkbox' | 'radio',
  text: string,
  checked: boolean,
  onChange: () => void,
  note?: string,
): HTMLElement {
  const input = html('input', { type, checked });
  input.addEventListener('change', onChange);
  return html(
    'label',
    { class: 'entry' },
    input,
    html('span', { class: 'label' }, text),
    note && html('span', { class: 'note' }, note),
  );
}

export function heading(text: string): HTMLElement {
  return html('div', { class: 'menu-heading' }, text);
}
