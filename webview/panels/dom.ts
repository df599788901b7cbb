import { ICONS, type IconName } from '../drawing/icons';
import { svg } from '../drawing/svg';

export type Content = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Content is only ever appended as text or as nodes, so no name can become markup. */
export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...present(content));
  return element;
}

export function button(attributes: Attributes, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...content);
  element.addEventListener('click', onClick);
  return element;
}

export function iconButton(name: IconName, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: 'quiet', 'aria-label': label, title: label }, onClick, icon(name));
}

export function icon(name: IconName): SVGElement {
  return svg(
    'svg',
    { class: `icon icon-${name}`, viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svg('path', { d: ICONS[name] }),
  );
}

/** A message whose names stand in backticks. */
export function withCode(message: string): Content[] {
  return message.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? html('code', {}, part) : part));
}

/** Lets a long name wrap between its words rather than anywhere. */
export function breakable(name: string): Content[] {
  return name.split(/(?<=[./$<,-])|(?<=\p{Ll})(?=\p{Lu})/u).flatMap((part) => [part, html('wbr')]);
}

const FOCUSABLE = 'button, input, select';

/** Replaces an element's content without throwing the keyboard out of it. */
export function refill(element: HTMLElement, ...content: Content[]): void {
  const controls = (): HTMLElement[] => [...element.querySelectorAll<HTMLElement>(FOCUSABLE)];
  const index = controls().findIndex((control) => control === document.activeElement);
  element.replaceChildren(...present(content));
  if (index >= 0) (controls()[index] ?? controls().at(-1))?.focus({ preventScroll: true });
}

function present(content: readonly Content[]): (Node | string)[] {
  return content.filter((each) => each !== false && each !== undefined);
}
