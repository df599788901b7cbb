import type { Annotated } from '../../jvm/annotations/annotations';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Reflection } from '../reflection';
import type { CodeReach } from './code-reach';

const IN_EVERY_APPLICATION = /^(java|javax|jakarta|org\.springframework)\./;

/** A library's code can tell the workspace's beans apart only by a library's annotation or supertype that it names. */
export function isMarkedFor(
  { classPath, hierarchy, annotations }: Reflection,
  { classes }: CodeReach,
  bean: BeanDefinition,
): boolean {
  const { type, instantiation } = bean;
  const marks = [...classes].filter((name) => !IN_EVERY_APPLICATION.test(name));
  if (marks.some((name) => hierarchy.isA(type, name))) return true;
  const owner = classPath.find(erasure(type));
  const owners = owner?.origin === 'workspace' ? hierarchy.superclasses(owner) : [];
  const makers = instantiation.kind === 'method' ? instantiation.overloads.map(({ method }) => method) : [];
  const methods = [...makers, ...owners.flatMap((each) => [...each.constructors, ...each.methods])];
  const elements: Annotated[] = [
    ...owners.flatMap((each) => [each, ...each.fields]),
    ...methods.flatMap((method) => [method, ...method.parameters]),
  ];
  return elements.some((element) => marks.some((name) => annotations.has(element, name)));
}
