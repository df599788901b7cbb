export type Attributes = Readonly<Record<string, string | number>>;

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** Content is only ever appended as text or as nodes, so no name can become markup. */
export function svg<K extends keyof SVGElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...content: (Node | string)[]
): SVGElementTagNameMap[K] {
  const element = document.createElementNS(SVG_NAMESPACE, tag);
  for (const name in attributes) element.setAttribute(name, String(attributes[name]));
  element.append(...content);
  return element;
}

export function classes(...names: readonly (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}
