import { shortName } from '../../../jvm/class-summary';
import type { Verdict } from '../../registration/code-model';
import type { Registration } from '../../registration/registration';
import { mergedProperties } from '../listings';

export const AUTO_CONFIGURE = 'org.springframework.boot.autoconfigure';
export const AUTO_CONFIGURATION = `${AUTO_CONFIGURE}.AutoConfiguration`;

/** A class that each kind of web application needs, by `ConditionalOnWebApplication.Type`. */
const WEB_CLASSES: Readonly<Record<string, string>> = {
  SERVLET: 'org.springframework.web.context.support.GenericWebApplicationContext',
  REACTIVE: 'org.springframework.web.reactive.HandlerResult',
};

/**
 * What is known of auto-configuration classes before they are parsed: from the index that Boot's annotation processor
 * leaves in a jar, or else from their annotations.
 */
export class AutoConfigurationMetadata {
  private readonly index: ReadonlyMap<string, string>;
  private readonly replacements: ReadonlyMap<string, string>;

  constructor(private readonly registration: Registration) {
    this.index = mergedProperties(registration, 'META-INF/spring-autoconfigure-metadata.properties');
    this.replacements = mergedProperties(registration, `META-INF/spring/${AUTO_CONFIGURATION}.replacements`);
  }

  /** Mirrors `AutoConfigurationReplacements`. */
  currentName(className: string): string {
    return this.replacements.get(className) ?? className;
  }

  isAvailable(className: string): boolean {
    return this.index.has(className) || this.registration.classPath.isPresent(className) === true;
  }

  order(className: string): number {
    if (this.index.has(className)) return Number(this.index.get(`${className}.AutoConfigureOrder`) ?? 0);
    const { classPath, annotations } = this.registration;
    const type = classPath.find(className);
    return (type && annotations.get(type, `${AUTO_CONFIGURE}.AutoConfigureOrder`)?.number()) ?? 0;
  }

  neighbours(className: string, side: 'Before' | 'After'): string[] {
    const key = `AutoConfigure${side}`;
    const names = this.index.has(className) ? this.indexed(className, key) : this.annotated(className, key);
    return names.map((name) => this.currentName(name));
  }

  /** Why Boot's `AutoConfigurationImportFilter`s drop the class unread, if they do. */
  rejection(className: string): (Verdict & { readonly condition: string }) | undefined {
    const isAbsent = (name: string): boolean => this.registration.classPath.isPresent(name) !== true;
    for (const key of [
      'ConditionalOnClass',
      'ConditionalOnBean',
      'ConditionalOnSingleCandidate',
      'ConditionalOnWebApplication',
    ]) {
      const absent = this.indexed(className, key)
        .filter((name) => name !== 'ANY')
        .map((name) => WEB_CLASSES[name] ?? name)
        .find(isAbsent);
      if (absent === undefined) continue;
      const reason = `\`${shortName(absent)}\` is not on the class path`;
      return { condition: `@${key}`, truth: false, reason, remedy: `\`${absent}\` were on the class path` };
    }
    return undefined;
  }

  private indexed(className: string, key: string): string[] {
    return this.index.get(`${className}.${key}`)?.split(',').filter(Boolean) ?? [];
  }

  private annotated(className: string, key: string): string[] {
    const { classPath, annotations } = this.registration;
    const type = classPath.find(className);
    const annotation = type && annotations.get(type, `${AUTO_CONFIGURE}.${key}`);
    return annotation ? [...annotation.classes(), ...annotation.strings('name')] : [];
  }
}
