import { itemsOf } from '../../../jvm/annotations/merged-annotation';
import type { Annotation } from '../../../jvm/class-summary';

/** MapStruct's annotations do not reach run time, so they are read as written, with no merging and no defaults. */
export function writtenOn(element: { readonly annotations: readonly Annotation[] }, name: string): Annotation[] {
  return element.annotations
    .flatMap((annotation) => [annotation, ...nestedIn(annotation, 'value')])
    .filter(({ type }) => type === `org.mapstruct.${name}`);
}

export function nestedIn(annotation: Annotation, attribute: string): Annotation[] {
  return itemsOf(annotation.values[attribute]).flatMap((item) =>
    typeof item === 'object' && item.kind === 'annotation' ? [item.annotation] : [],
  );
}

/** Strings, class names and enum constants. A constant that was not followed is given as it is written. */
export function textsOf(annotation: Annotation | undefined, attribute: string): string[] {
  return itemsOf(annotation?.values[attribute]).flatMap((item) => {
    if (typeof item !== 'object') return [String(item)];
    if (item.kind === 'class') return [item.name];
    if (item.kind === 'enum') return [item.constant];
    return item.kind === 'unknown' ? [item.text] : [];
  });
}
