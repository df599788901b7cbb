import { AttributeAction, parse, SelectorType, type Selector } from 'css-what';
import { attributeOf, type TemplateElement } from './templates';

interface Alternative {
  /** A name that every matching element has, as its tag or as an attribute; empty if there is none. */
  readonly key: string;
  readonly parts: readonly Selector[];
}

interface Entry<T> {
  readonly parts: readonly Selector[];
  readonly item: T;
  readonly rank: number;
  /** The one added before it under the same key. */
  readonly earlier: Entry<T> | undefined;
}

/** Finds the directives whose selectors match an element, without trying each of them. */
export class SelectorIndex<T> {
  private readonly lastByKey = new Map<string, Entry<T>>();
  private added = 0;

  /** Returns false for a selector that cannot be parsed. */
  add(selector: string, item: T): boolean {
    const rank = this.added++;
    const alternatives = parseSelector(selector);
    for (const { key, parts } of alternatives ?? [])
      this.lastByKey.set(key, { parts, item, rank, earlier: this.lastByKey.get(key) });
    return alternatives !== undefined;
  }

  /** The one added last comes first. */
  match(element: TemplateElement): T[] {
    const found: Entry<T>[] = [];
    for (const key of ['', element.name, ...element.attributes]) {
      for (let entry = this.lastByKey.get(key); entry; entry = entry.earlier) {
        const { rank, parts } = entry;
        if (!found.some((other) => other.rank === rank) && matches(parts, element)) found.push(entry);
      }
    }
    return found.sort((a, b) => b.rank - a.rank).map(({ item }) => item);
  }
}

/** Angular drops it, as in `svg:g`. */
const NAMESPACE = /(^|[\s,(])[\w-]*:(?!not\()/g;

const parsed = new Map<string, Alternative[] | undefined>();

function parseSelector(selector: string): Alternative[] | undefined {
  if (!parsed.has(selector)) {
    try {
      const alternatives = parse(selector.replace(/,\s*$/, '').replace(NAMESPACE, '$1'));
      parsed.set(
        selector,
        alternatives.map((parts) => ({ key: keyOf(parts), parts })),
      );
    } catch {
      parsed.set(selector, undefined);
    }
  }
  return parsed.get(selector);
}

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
    const actual = attributeOf(element, part.name)?.toLowerCase();
    if (actual === undefined || part.value === '') return actual !== undefined;
    const wanted = part.value.toLowerCase();
    return part.action === AttributeAction.Element ? actual.split(/\s+/).includes(wanted) : actual === wanted;
  });
}
