import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { hasModifier, type ClassSummary } from '../../jvm/class-summary';
import type { Remark } from '../../model/context';
import type { Location } from '../../model/location';
import type { DeclaredMethod } from '../definition/bean-definition';
import { remembered, type Reflection } from '../reflection';
import { BEAN, COMPONENT, COMPONENT_SCAN, CONFIGURATION, IMPORT, IMPORT_RESOURCE } from '../spring-names';
import type { ImportUse } from './code-model';

/** A class as `ConfigurationClassParser` leaves it for the register phase. */
export interface ConfigurationClass {
  readonly type: ClassSummary;
  /** Set for a class that is registered already. */
  readonly beanName?: string;
  /** Read from bytecode, and so blind to `@Inherited`. */
  readonly scanned: boolean;
  readonly imports: Import[];
  readonly beanMethods: DeclaredMethod[];
  readonly resources: MergedAnnotation[];
  readonly registrars: { readonly use: ImportUse; readonly doubt?: string }[];
  /** Why its own conditions of the parse phase may fail. */
  doubt?: string;
}

/** How one class came to be imported by, or nested in, another. */
export interface Import {
  readonly importer: ConfigurationClass;
  readonly registeredBy: Remark;
  /** The workspace annotation that led here. */
  readonly location?: Location;
  /** Through a deferred selector. */
  readonly deferred?: boolean;
  readonly doubt?: string;
}

export function configurationClass(
  type: ClassSummary,
  origin: { beanName: string; scanned: boolean } | Import,
): ConfigurationClass {
  const imported = 'importer' in origin;
  return {
    type,
    beanName: imported ? undefined : origin.beanName,
    scanned: !imported && origin.scanned,
    imports: imported ? [origin] : [],
    beanMethods: [],
    resources: [],
    registrars: [],
    doubt: undefined,
  };
}

/** Mirrors `ConfigurationClassUtils.isConfigurationCandidate`. */
export const isConfigurationCandidate = remembered(({ annotations }: Reflection, type: ClassSummary): boolean => {
  if (type.kind === 'interface' || type.kind === 'annotation') return false;
  return (
    [COMPONENT, COMPONENT_SCAN, IMPORT, IMPORT_RESOURCE].some((name) => annotations.has(type, name)) ||
    annotations.methodsWith(type, BEAN).length > 0
  );
});

/** Whether calls of its `@Bean` methods are turned into lookups. */
export function isProxied({ annotations }: Reflection, type: ClassSummary): boolean {
  const configuration = annotations.get(type, CONFIGURATION);
  return configuration !== undefined && configuration.boolean('proxyBeanMethods') !== false;
}

/** Its own `@Bean` methods, then the default methods of its interfaces. */
export const beanMethodsOf = remembered(
  ({ annotations, classPath }: Reflection, type: ClassSummary): readonly DeclaredMethod[] => {
    const owners = new Set([type]);
    for (const { interfaces } of owners) {
      for (const { name } of interfaces) {
        const face = name.startsWith('java.') ? undefined : classPath.find(name);
        if (face) owners.add(face);
      }
    }
    return [...owners].flatMap((owner) =>
      annotations
        .methodsWith(owner, BEAN)
        .filter((method) => owner === type || !hasModifier(method, 'abstract'))
        .map((method) => ({ owner, method })),
    );
  },
);
