import type { ClassContainer, ClassSummary } from '../../jvm/class-summary';
import type { FileSystem } from '../../model/host';
import type { Location } from '../../model/location';
import type { Truth } from '../../model/truth';
import type { Module, SourceSet } from '../../project/project';
import type { Need } from '../definition/bean-definition';
import type { PropertyOverride } from '../environment/load-environment';
import type { Reflection } from '../reflection';
import type { CodeModels } from '../registration/code-model';
import type { Registration } from '../registration/registration';

/** How one context is started: all that is known before its first class is parsed. */
export interface Root {
  /** The root class's binary name, or the XML file's name. Unique in the workspace. */
  readonly name: string;
  readonly kind: 'application' | 'test';
  readonly location: Location;
  readonly module: Module;
  readonly sourceSet: SourceSet;
  /** Started by `SpringApplication`. */
  readonly boot: boolean;
  /** Boot's config files are read although `SpringApplication` does not start it. */
  readonly readsConfigFiles?: boolean;
  readonly sources: readonly RootSource[];
  /** Whether annotations are processed from the start. XML may turn that on later. */
  readonly annotationConfig: boolean;
  /** Absent: Boot deduces it, and plain Spring has none. */
  readonly web?: WebType;
  /** False for a test that starts none. */
  readonly hasServer?: boolean;
  readonly parent?: Root;
  /** Profiles that code activates in place of the configured ones. */
  readonly profiles?: readonly string[];
  readonly additionalProfiles?: readonly string[];
  /** Above the config files and the user's properties, highest first. */
  readonly overrides?: readonly PropertyOverride[];
  /** Below the config files. */
  readonly defaultProperties?: Readonly<Record<string, string>>;
  /** What code sets. Boot's `spring.main` properties win over these. */
  readonly allowCircularReferences?: boolean;
  readonly allowOverriding?: boolean;
  readonly lazyInitialization?: boolean;
  /** `getBean` calls that follow start-up, as in `main`. */
  readonly requests?: readonly Need[];
  /** Objects that are no beans and get their fields and setters injected after start-up: test instances. */
  readonly instances?: readonly ClassSummary[];
  /** The test classes that use it, the one that names it first. */
  readonly sharedBy?: readonly string[];
  /** Why code that is not understood may change this context in any way. Then nothing in it is an error. */
  readonly open?: string;
  /** If it fails to start, the code starts a different context. Then nothing in it is an error. */
  readonly hasFallback?: boolean;
  /** The name of a web module that packs this application's module together with further ones. */
  readonly deployedBy?: string;
  /** The delegates of Boot's `TypeExcludeFilter`. */
  readonly excludes?: (type: ClassSummary, registration: Registration) => Truth;
  /** Asked before the standard models; its `finish` runs after theirs. */
  readonly models?: CodeModels;
  /** Puts a test's mocks in the place of beans, once all conditions and post-processors have run. */
  readonly overrideBeans?: (registration: Registration) => void;
  /** Up to `overrideBeans` it registers the same as this one, which it shares with other tests. */
  readonly basis?: Root;
}

/** Where roots are looked for: one source set of a module. */
export interface RootScope {
  readonly module: Module;
  readonly reflection: Reflection;
  /** The source set's own classes. */
  readonly sources: ClassContainer;
  readonly files: FileSystem;
}

export type WebType = 'servlet' | 'reactive' | 'none';

export type RootSource =
  | { readonly kind: 'class'; readonly name: string; readonly location?: Location }
  | { readonly kind: 'scan'; readonly packageName: string; readonly location?: Location }
  /** `resource` is a Spring location, such as `classpath*:spring/*.xml`. */
  | { readonly kind: 'xml'; readonly resource: string; readonly location?: Location };

export function classOrPackage(name: string, location?: Location): RootSource {
  const isClass = /(^|\.)\p{Lu}[^.]*$/u.test(name);
  return isClass ? { kind: 'class', name, location } : { kind: 'scan', packageName: name, location };
}
