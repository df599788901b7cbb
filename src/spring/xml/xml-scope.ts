import type { Location } from '../../model/location';
import { attributeNamed, type XmlElement } from '../../project/xml-document';
import type { Registration } from '../registration/registration';
import type { Written } from './xml-bean';

export const SCHEMA = 'http://www.springframework.org/schema/';

/** A DTD's documents have no namespace. */
export function isBeansElement({ namespace }: XmlElement): boolean {
  return namespace === '' || namespace === `${SCHEMA}beans`;
}

/** One `<beans>` element of a file, as the elements in it see it. */
export class XmlScope {
  constructor(
    readonly registration: Registration,
    /** A library's file has no places to show. */
    readonly inWorkspace: boolean,
    /** The `<beans>` elements around, nearest first. */
    private readonly enclosing: readonly XmlElement[] = [],
  ) {}

  inside(beans: XmlElement): XmlScope {
    return new XmlScope(this.registration, this.inWorkspace, [beans, ...this.enclosing]);
  }

  locate(part: { readonly location: Location } | undefined): Location | undefined {
    return this.inWorkspace ? part?.location : undefined;
  }

  /** Undefined when the attribute is absent or blank. */
  written(element: XmlElement, name: string): Written | undefined {
    const attribute = attributeNamed(element, name);
    const text = attribute?.value.trim();
    return text ? { text, location: this.locate(attribute) } : undefined;
  }

  /** Each name of a list in an attribute, with its own place. */
  writtenNames(element: XmlElement, name: string): Written[] {
    const attribute = attributeNamed(element, name);
    const whole = this.locate(attribute);
    const isVerbatim =
      whole?.line === whole?.endLine && whole && whole.endColumn - whole.column === attribute?.value.length;
    return [...(attribute?.value ?? '').matchAll(/[^,;\s]+/g)].map(({ 0: text, index }) => ({
      text,
      location: isVerbatim
        ? { ...whole, column: whole.column + index, endColumn: whole.column + index + text.length }
        : whole,
    }));
  }

  /** An attribute, or else its `default-` counterpart on the nearest `<beans>` that has one. */
  setting(element: XmlElement, name: string): string | undefined {
    return explicit(element, name) ?? this.defaultOf(name);
  }

  defaultOf(name: string): string | undefined {
    return this.enclosing.map((beans) => explicit(beans, `default-${name}`)).find((value) => value !== undefined);
  }

  /** A mistake for which Spring refuses the file. */
  refuse(message: string, part: { readonly location: Location }): void {
    this.registration.invalid({ message, location: this.locate(part) });
  }
}

export function attributeText(element: XmlElement, name: string): string | undefined {
  return attributeNamed(element, name)?.value.trim() || undefined;
}

function explicit(element: XmlElement, name: string): string | undefined {
  const text = attributeText(element, name);
  return text === 'default' ? undefined : text;
}
