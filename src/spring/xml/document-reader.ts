import { posix } from 'node:path';
import { InputError } from '../../model/host';
import type { Location } from '../../model/location';
import type { XmlElement } from '../../project/xml-document';
import { profilesIn } from '../environment/profile-expression';
import type { Registration } from '../registration/registration';
import { readBean } from './bean-element';
import { readNamespaceElement } from './namespaces/namespace-elements';
import { documentOf, reportUnreadable, resourceId } from './parsed-documents';
import { findResources, type FoundResource } from './resource-locations';
import type { XmlBean } from './xml-bean';
import type { XmlDefinitions } from './xml-definitions';
import { attributeText, isBeansElement, XmlScope } from './xml-scope';

export const XML_IMPORT_LIMITS = { depth: 100, files: 5_000 } as const;

/** Reads files, and those that they import, in order. Mirrors `DefaultBeanDefinitionDocumentReader`. */
export class DocumentReader {
  private readonly loading: FoundResource[] = [];
  private filesRead = 0;

  constructor(
    private readonly registration: Registration,
    private readonly definitions: XmlDefinitions,
    /** The workspace line that led here, for a library's beans. */
    private readonly cause: Location | undefined,
  ) {}

  load(written: string, at: Location | undefined): void {
    const { registration } = this;
    const location = registration.environment.resolvePlaceholders(written);
    if (location.kind !== 'resolved' || location.text.endsWith('.groovy')) {
      return this.leaveOpen(`\`${written}\`, which cannot be followed`, at);
    }
    const folder = /^[\w*]+:/.test(location.text) ? '' : (this.loading.at(-1)?.folder ?? '');
    const { found, isPattern, certain, isOnClassPath } = findResources(registration, folder + location.text);
    for (const file of found) this.loadFile(file, at);
    if (found.length > 0 || (isPattern && certain)) return;
    if (isPattern && isOnClassPath)
      return registration.opaque.add({
        description: `\`${location.text}\` in a missing library`,
        scans: true,
        location: at,
      });
    if (certain) registration.invalid({ message: `There is no \`${location.text}\` on the class path.`, location: at });
    this.leaveOpen(`\`${location.text}\`, which was not found`, at);
  }

  private loadFile(file: FoundResource, at: Location | undefined): void {
    const { resource } = file;
    const name = posix.basename(resource.path);
    if (this.loading.some((each) => resourceId(each.resource) === resourceId(resource))) {
      return this.registration.invalid({ message: `\`${name}\` imports itself, through this line.`, location: at });
    }
    if (this.loading.length >= XML_IMPORT_LIMITS.depth || ++this.filesRead > XML_IMPORT_LIMITS.files) {
      return this.leaveOpen('XML imports beyond the limit', at);
    }
    const root = this.parse(file, name);
    if (!root) return;
    const scope = new XmlScope(this.registration, resource.file !== undefined);
    const registeredBy = { message: `\`${name}\``, location: scope.locate(root) };
    this.loading.push(file);
    this.registration.within({ registeredBy }, () => this.readElement(scope, root, new Map()));
    this.loading.pop();
  }

  private parse({ resource }: FoundResource, name: string): XmlElement | undefined {
    try {
      return documentOf(this.registration.files, resource);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (resource.file !== undefined) reportUnreadable(this.registration, error);
      this.leaveOpen(`\`${name}\`, which cannot be read`, undefined);
      return undefined;
    }
  }

  private readElement(scope: XmlScope, element: XmlElement, named: Map<string, XmlBean>): void {
    if (!isBeansElement(element)) return readNamespaceElement(scope, element, this.definitions);
    switch (element.name) {
      case 'beans':
        return this.readBeans(scope.inside(element), element);
      case 'bean':
        return this.readBean(scope, element, named);
      case 'alias':
        return this.readAlias(scope, element);
      case 'import': {
        const resource = scope.written(element, 'resource');
        return resource && this.load(resource.text, resource.location);
      }
    }
  }

  private readBeans(scope: XmlScope, beans: XmlElement): void {
    const { environment, namedProfiles } = this.registration;
    const expressions = scope.writtenNames(beans, 'profile').map(({ text }) => text);
    for (const profile of expressions.flatMap(profilesIn)) namedProfiles.add(profile);
    const active = expressions.length === 0 || environment.acceptsProfiles(expressions);
    const condition = `profile="${expressions.join(',')}"`;
    if (active === 'malformed') return scope.refuse(`\`${condition}\` is not a valid profile expression.`, beans);
    if (!active) return this.noteInactive(scope, beans, condition);
    const uncertain =
      active === 'unknown' ? `it needs \`${condition}\`, and ${environment.profilesUnknown}` : undefined;
    const named = new Map<string, XmlBean>();
    this.registration.within({ uncertain }, () => {
      for (const child of beans.children) this.readElement(scope, child, named);
    });
  }

  private noteInactive(scope: XmlScope, beans: XmlElement, condition: string): void {
    const reason = `\`<beans ${condition}>\` is not active`;
    for (const element of beans.children.filter((child) => isBeansElement(child) && child.name === 'bean')) {
      // In doubt, so that its mistakes are not reported.
      const bean = this.registration.within({ uncertain: reason }, () => readBean(scope, element));
      if (!bean.abstract) this.registration.inactive.push({ definition: this.definitions.preview(bean), reason });
    }
  }

  /** `named` holds the names that this `<beans>` has used, none of which may come again. */
  private readBean(scope: XmlScope, element: XmlElement, named: Map<string, XmlBean>): void {
    const bean = readBean(scope, element);
    const names = bean.name ? [bean.name, ...bean.aliases] : [];
    for (const name of names) {
      const earlier = named.get(name);
      if (!earlier) continue;
      return this.registration.clash(name, this.definitions.preview(earlier), this.definitions.preview(bean), true);
    }
    for (const name of names) named.set(name, bean);
    this.definitions.register(scope.inWorkspace ? bean : { ...bean, own: { ...bean.own, cause: this.cause } });
  }

  private readAlias(scope: XmlScope, element: XmlElement): void {
    const { registry } = this.registration;
    const [name, alias] = [attributeText(element, 'name'), attributeText(element, 'alias')];
    if (!name || !alias) return scope.refuse('`<alias>` needs both `name` and `alias`.', element);
    const [earlier, later] = [registry.isAlias(alias) ? registry.get(alias) : undefined, registry.get(name)];
    if (earlier && later && earlier !== later) this.registration.clash(alias, earlier, later);
    this.definitions.addAlias(alias, name);
  }

  private leaveOpen(description: string, location: Location | undefined): void {
    this.registration.opaque.add({ description, anything: true, location });
  }
}
