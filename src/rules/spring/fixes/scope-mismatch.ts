import { nearest } from '../../../model/nearest';
import type { Fix } from '../../../model/problem';
import type { BeanDefinition } from '../../../spring/definition/bean-definition';
import type { ScopeMismatch } from '../../../spring/fault';
import { STANDARD_SCOPES } from '../../../spring/faults/scope-faults';
import { SCOPE } from '../../../spring/spring-names';
import { quote } from './edit/java-editor';
import { declarationOf, written, xmlElementOf, type FixContext } from './fix-context';
import { canBeProxied } from './proxies';
import { isUsedAtStartUp } from './start-up-use';

export function fixScopeMismatch({ kind, target, holder }: ScopeMismatch, context: FixContext): Fix[] {
  if (kind === 'unknown-scope') return correctScope(target, context);
  return kind === 'inactive-scope' && holder && isUsedAtStartUp(holder, context) ? [] : addScopedProxy(target, context);
}

function correctScope(target: BeanDefinition, context: FixContext): Fix[] {
  const annotation = written(declarationOf(target, context), SCOPE);
  const element = xmlElementOf(target);
  const scope = nearest(target.scope, [...STANDARD_SCOPES, ...context.registration.scopes]);
  if (scope === undefined) return [];
  return context.fixer.fix(`Change the scope to ${quote(scope)}`, (change) => {
    if (annotation) change.attributesOf(annotation)?.set(['value', 'scopeName'], quote(scope));
    else if (element) change.xml(element).setAttribute(element, 'scope', () => scope);
  });
}

function addScopedProxy(target: BeanDefinition, context: FixContext): Fix[] {
  const annotation = written(declarationOf(target, context), SCOPE);
  const location = annotation?.location;
  if (!location || !canBeProxied(target.type, context)) return [];
  return context.fixer.fix(`Give '${target.name}' a scoped proxy`, (change) => {
    const mode = change.java(location).imports.nameOf('org.springframework.context.annotation.ScopedProxyMode');
    change.attributesOf(annotation)?.set(['proxyMode'], `${mode}.TARGET_CLASS`);
  });
}
