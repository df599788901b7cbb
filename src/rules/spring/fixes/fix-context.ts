import type { Annotation, ClassSummary, Method } from '../../../jvm/class-summary';
import type { Location } from '../../../model/location';
import type { BeanDefinition } from '../../../spring/definition/bean-definition';
import type { Registration } from '../../../spring/registration/registration';
import { isJava, type Fixer } from './edit/change';

export interface FixContext {
  readonly registration: Registration;
  readonly fixer: Fixer;
}

interface Annotated {
  readonly annotations: readonly Annotation[];
}

/** The annotation if it is written on the element itself. */
export function written(element: Annotated | undefined, ...types: readonly string[]): Annotation | undefined {
  return element?.annotations.find((annotation) => types.includes(annotation.type));
}

/** The workspace class or `@Bean` method whose annotations describe a bean. */
export function declarationOf(bean: BeanDefinition, { registration }: FixContext): ClassSummary | Method | undefined {
  const { instantiation, type, location, source } = bean;
  if (!location || !isJava(location)) return undefined;
  if (instantiation.kind === 'method') return instantiation.overloads[0]?.method;
  const declared = type.kind === 'class' && source !== 'singleton' ? registration.classPath.find(type.name) : undefined;
  return declared?.location?.file === location.file ? declared : undefined;
}

/** The element that declares a bean in a workspace XML file. */
export function xmlElementOf({ source, location }: BeanDefinition): Location | undefined {
  return source === 'xml' && location && !isJava(location) ? location : undefined;
}

export function simpleName(binaryName: string): string {
  return binaryName.replace(/.*[.$](?=.)/, '');
}
