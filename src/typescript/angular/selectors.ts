import { AttributeAction, parse, SelectorType, type Selector } from 'css-what';
import type { TemplateElement } from './templates';

/** Finds the directives whose selectors match an element, without trying each of them. */
export class SelectorIndex<T> {
  private readonly byKey = new Map<string, { readonly parts: readonly Selector[]; readonly item: T }[]>();
  private readonly ranks = new Map<T, number>();

  /** Returns false for a selector that cannot be parsed. */
  add(selector: string, item: T): boolean {
    this.ranks.set(item, this.ranks.size);
    const alternatives = parseSelector(selector);
    for (const parts of alternatives ?? []) {
      const key = keyOf(parts);
      const bucket = this.byKey.get(key) ?? [];
      bucket.push({ parts, item });
      this.byKey.set(key, bucket);
    }
    return alternatives !== undefined;
  }

  /** The one added last comes first. */
  match(element: TemplateElement): T[] {
    const found: T[] = [];
    for (const key of ['', element.name, ...element.attributes.keys()]) {
      for (const { parts, item } of this.byKey.get(key) ?? [])
        if (!found.includes(item) && matches(parts, element)) found.push(item);
    }
    return found.length > 1 ? found.sort((a, b) => (this.ranks.get(b) ?? 0) - (this.ranks.get(a) ?? 0)) : found;
  }
}

/** Angular drops it, as in `svg:g`. */
const NAMESPACE = /(^|[\s,(])[\w-]*:(?!not\()/g;

const parsed = new Map<string, Selector[][] | undefined>();

function parseSelector(selector: string): Selector[][] | undefined {
  if (!parsed.has(selector)) {
    try {
      parsed.set(selector, parse(selector.replace(/,\s*$/, '').replace(NAMESPACE, '$1')));
    } catch {
      parsed.set(selector, undefined);
    }
  }
  return parsed.get(selector);
}

/** A name that every matching element has, as its tag or as an attribute. */
function keyOf(parts: readonly Selector[]): string {
  const named = parts.flatMap((part) =>
    part.type === SelectorType.Attribute || part.type === SelectorType.Tag ? part.name : [],
  );
  return named.at(-1) ?? '';
}

/** Angular knows tags, attributes, classes and `:not`, and ignores the white space that CSS reads as a descendant. */
function matches(parts: readonly Selector[], element: TemplateElement): boolean {
  return parts.every((part) => {
    if (part.type === SelectorType.Tag) return part.name === element.name;
    if (part.type === SelectorType.Pseudo)
      return !Array.isArray(part.data) || !part.data.some((inner) => matches(inner, element));
    if (part.type !== SelectorType.Attribute) return true;
    const actual = element.attributes.get(part.name)?.toLowerCase();
    if (actual === undefined || part.value === '') return actual !== undefined;
    const wanted = part.value.toLowerCase();
    return part.action === AttributeAction.Element ? actual.split(/\s+/).includes(wanted) : actual === wanted;
  });
}
