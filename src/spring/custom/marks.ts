import type { ClassLookup } from '../../jvm/class-path';
import type { Annotation } from '../../jvm/class-summary';

/** One of a custom container's lists of annotations. Their retention does not matter: it may work at compile time. */
export class Marks {
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly names: readonly string[],
    private readonly classes: ClassLookup,
  ) {}

  /** Those on an element that are listed, or annotated with one that is. */
  on({ annotations }: { readonly annotations: readonly Annotation[] }): Annotation[] {
    return annotations.filter(({ type }) => this.includes(type));
  }

  includes(type: string): boolean {
    const answer = this.answers.get(type) ?? this.reaches(type);
    this.answers.set(type, answer);
    return answer;
  }

  private reaches(type: string): boolean {
    const reached = new Set([type]);
    for (const name of reached) {
      const summary = this.classes.find(name);
      const dotted = name.replaceAll('$', '.');
      // Behind a wildcard import, an annotation whose library is missing has only its simple name.
      const isListed = (listed: string): boolean =>
        listed === name || listed === dotted || (!summary && listed.endsWith(`.${dotted}`));
      if (this.names.some(isListed)) return true;
      for (const annotation of summary?.annotations ?? []) reached.add(annotation.type);
    }
    return false;
  }
}
