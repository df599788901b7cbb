import { shortName } from '../../jvm/class-summary';
import type { Location } from '../../model/location';
import type { Need } from '../definition/bean-definition';
import type { PropertyOverride } from '../environment/load-environment';
import { noteEarlyHook } from '../registration/early-hooks';
import type { Registration } from '../registration/registration';
import type { Root, RootScope, RootSource, WebType } from './root';

export interface ContextKind {
  readonly boot?: boolean;
  readonly annotationConfig?: boolean;
  readonly web?: WebType;
  /** What a string among its sources means: a package, an XML location, or one relative to the working directory. */
  readonly strings: 'scan' | 'xml' | 'file';
}

export const BOOT_APPLICATION: ContextKind = { boot: true, annotationConfig: true, strings: 'scan' };
export const XML_WEB_CONTEXT: ContextKind = { web: 'servlet', strings: 'xml' };
export const ANNOTATED_WEB_CONTEXT: ContextKind = { web: 'servlet', annotationConfig: true, strings: 'scan' };

/** A context while the code or descriptor that sets it up is being read. */
export class ContextDraft {
  readonly sources: RootSource[] = [];
  /** Highest first. */
  readonly overrides: PropertyOverride[] = [];
  readonly defaultProperties: Record<string, string> = {};
  readonly additionalProfiles: string[] = [];
  readonly requests: Need[] = [];
  /** What code does to the context before its sources are loaded. */
  readonly actions: ((registration: Registration) => void)[] = [];
  readonly switches: Partial<Record<'allowCircularReferences' | 'allowOverriding' | 'lazyInitialization', boolean>> =
    {};
  profiles?: readonly string[];
  parent?: ContextDraft;
  web?: WebType;
  open?: string;
  hasFallback = false;
  state: 'new' | 'started' | 'changed-since' = 'new';

  constructor(
    readonly kind: ContextKind,
    /** The class or file that sets it up, which names it if no source does. */
    readonly origin: { readonly name: string; readonly location: Location; readonly conditional?: boolean },
  ) {
    this.web = kind.web;
  }

  /** Code that is not understood has touched it. */
  leaveOpen(what: string): void {
    this.open ??= `${what} in \`${shortName(this.origin.name)}\` is code that may change the context`;
  }

  /** Has the context judge a class of the workspace by what its code names. */
  addHook(role: 'initialiser' | 'listener', className: string): void {
    this.actions.push((registration) => {
      const type = registration.classPath.find(className);
      if (type) noteEarlyHook(registration, role, type);
    });
  }

  /** Does nothing if that would make it its own ancestor. */
  setParent(parent: ContextDraft): void {
    for (let above: ContextDraft | undefined = parent; above; above = above.parent) if (above === this) return;
    this.parent = parent;
  }

  /** A child's environment is merged with its parent's, so it has what the parent has. */
  toRoot(scope: RootScope, parent: Root | undefined): Root {
    const { actions, kind } = this;
    return {
      ...this.identity(scope),
      kind: 'application',
      module: scope.module,
      sourceSet: scope.module.main,
      boot: kind.boot ?? false,
      sources: this.sources,
      annotationConfig: kind.annotationConfig ?? false,
      web: this.web,
      parent,
      profiles: this.profiles ? [...this.profiles, ...(parent?.profiles ?? [])] : parent?.profiles,
      additionalProfiles: [...this.additionalProfiles, ...(parent?.additionalProfiles ?? [])],
      overrides: [...this.overrides, ...(parent?.overrides ?? [])],
      defaultProperties: { ...parent?.defaultProperties, ...this.defaultProperties },
      ...this.switches,
      requests: this.requests,
      open: this.open ?? parent?.open,
      models: {
        start(registration) {
          if (registration.parent) registration.environment.merge(registration.parent.environment);
          for (const action of actions) action(registration);
        },
      },
    };
  }

  private identity({ reflection }: RootScope): Pick<Root, 'name' | 'location'> {
    const { name, location } = this.origin;
    const first = this.sources.find((source) => source.kind !== 'scan');
    if (!first) return { name, location };
    if (first.kind === 'xml') return { name: first.resource.replace(/^([\w*]+:)?\/*/, ''), location };
    return { name: first.name, location: reflection.classPath.find(first.name)?.location ?? location };
  }
}
