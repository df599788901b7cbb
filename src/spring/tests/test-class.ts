import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassPath } from '../../jvm/class-path';
import { outerInstanceOf, shortName, type ClassOutline, type ClassSummary, type Method } from '../../jvm/class-summary';
import type { Reflection } from '../reflection';

export const TEST_CONTEXT = 'org.springframework.test.context';

export interface Declared {
  readonly annotation: MergedAnnotation;
  /** The test class, or the supertype or enclosing class that it is written on. */
  readonly owner: ClassSummary;
}

/** A test class with all that it inherits its configuration from. Mirrors `TestContextAnnotationUtils`. */
export class TestClass {
  /** The objects that one test needs: itself, then the enclosing instances whose configuration it shares. */
  readonly instances: readonly ClassSummary[];
  /** Those with their interfaces and superclasses, nearest first. */
  readonly levels: readonly ClassSummary[];
  readonly declared: readonly Declared[];

  constructor(
    readonly reflection: Reflection,
    readonly type: ClassSummary,
  ) {
    const instances = new Set([type]);
    for (const instance of instances) {
      const outer = this.enclosingInstance(instance);
      if (outer) instances.add(outer);
    }
    this.instances = [...instances];
    this.levels = [...new Set(this.instances.flatMap((instance) => this.supertypesOf(instance)))];
    this.declared = this.levels.flatMap((owner) =>
      reflection.annotations.on(owner).map((annotation) => ({ annotation, owner })),
    );
  }

  /** By simple name, because Boot 4 moved its test annotations to new packages. Nearest first. */
  all(simpleName: string): Declared[] {
    return this.declared.filter(({ annotation }) => isSpringAnnotation(annotation, simpleName));
  }

  nearest(simpleName: string): MergedAnnotation | undefined {
    return this.all(simpleName)[0]?.annotation;
  }

  /** One for each level, up to the first that turns `inherit` off; the farthest first. */
  inherited(simpleName: string, inherit: string): Declared[] {
    const found = this.all(simpleName).filter(({ owner }, index, all) => owner !== all[index - 1]?.owner);
    return untilNotInherited(found, inherit).reverse();
  }

  hasTestMethods(): boolean {
    return this.supertypesOf(this.type).some(({ methods }) => methods.some(isTestMethod));
  }

  private supertypesOf(type: ClassSummary): ClassSummary[] {
    const { hierarchy } = this.reflection;
    return hierarchy
      .superclasses(type)
      .flatMap((each) => [each, ...each.interfaces.flatMap(({ name }) => hierarchy.ancestry(name))]);
  }

  private enclosingInstance(type: ClassSummary): ClassSummary | undefined {
    const { classPath, annotations } = this.reflection;
    const outerName = outerInstanceOf(type);
    if (!outerName) return undefined;
    const outer = classPath.find(outerName);
    const mode = [type, ...(outer ? [outer] : [])]
      .flatMap((each) => annotations.withInherited(each))
      .find((annotation) => annotation.type === `${TEST_CONTEXT}.NestedTestConfiguration`);
    return mode?.constant() === 'OVERRIDE' ? undefined : outer;
  }
}

export function isSpringAnnotation({ type }: MergedAnnotation, simpleName: string): boolean {
  return type.endsWith(`.${simpleName}`) && type.startsWith('org.springframework.');
}

/** `found` is nearest first. */
export function untilNotInherited(found: readonly Declared[], inherit: string): Declared[] {
  const last = found.findIndex(({ annotation }) => annotation.boolean(inherit) === false);
  return last < 0 ? [...found] : found.slice(0, last + 1);
}

/** Of JUnit 4 and 5 and TestNG, with `@ParameterizedTest` and its kin. */
export function isTestMethod({ annotations }: Method): boolean {
  return annotations.some(({ type }) => /Test(Factory|Template)?$/.test(shortName(type)));
}

/** A location in a test annotation is relative to the class's package. Mirrors `TestContextResourceUtils`. */
export function testLocation(written: string, owner: ClassSummary): string {
  if (/^[\w*]+:|^\$\{/.test(written)) return written;
  const folder = owner.name.slice(0, owner.name.lastIndexOf('.') + 1).replaceAll('.', '/');
  return `classpath:${written.startsWith('/') ? '' : folder}${written}`;
}

/** The file that is looked for when an annotation names none. */
export function defaultPath(owner: ClassSummary, suffix: string): string {
  return owner.name.replaceAll('.', '/') + suffix;
}

/** Of all its modules, because a test's base class or application may be another's. */
export function workspaceOutlines({ containers }: ClassPath): ClassOutline[] {
  return containers.filter(({ origin }) => origin === 'workspace').flatMap((each) => each.outlinesUnder(''));
}
