import { hasModifier, type ClassSummary, type Method } from '../../../jvm/class-summary';
import type { TokenRange } from '../../../jvm/source/syntax/structure';
import { Token, type Tokens } from '../../../jvm/source/syntax/tokens';
import type { Location } from '../../../model/location';
import type { Fix } from '../../../model/problem';
import { simpleName, type FixContext } from './fix-context';

/** Words that need an instance in every class. */
const INSTANCE_WORDS = ['this', 'super', 'getClass', 'hashCode', 'toString', 'equals'];

/** For a method that needs no instance, overrides nothing, and that nothing calls: a call would no longer give the bean. */
export function makeMethodStatic(owner: ClassSummary, method: Method, context: FixContext): Fix[] {
  const { classPath, hierarchy } = context.registration;
  const { location, name } = method;
  if (!location || method.generatedBy || owner.kind !== 'class' || hasModifier(method, 'abstract')) return [];
  const family = [...hierarchy.ancestry(owner.name), ...classPath.subtypesOf(owner.name)];
  if (family.some((type) => type.methods.some((other) => other !== method && other.name === name))) return [];

  const editor = context.fixer.inspect(location.file);
  const { tokens } = editor;
  const nameToken = editor.tokenAt(location);
  for (let at = 0; at < tokens.count; at++) {
    const isCalled = tokens.kind(at + 1) === Token.openParen || tokens.kind(at - 1) === Token.colon;
    if (at !== nameToken && isCalled && tokens.is(at, name)) return [];
  }
  const forbidden = [...INSTANCE_WORDS, ...instanceMembersOf(owner, context)].filter((word) => word !== name);
  const parameters = method.parameters.map((parameter) => parameter.name);
  return mentionsAny(tokens, editor.declaration(location), forbidden, parameters)
    ? []
    : addStatic(`${name}()`, location, context);
}

/** For an inner class that makes no use of the instance around it. */
export function makeClassStatic(type: ClassSummary, context: FixContext): Fix[] {
  const { location } = type;
  const outer = context.registration.classPath.find(type.outer ?? '');
  if (!location || !outer || hasModifier(type, 'static')) return [];
  const editor = context.fixer.inspect(location.file);
  const { from, to: brace } = editor.declaration(location);
  const forbidden = [simpleName(outer.name), ...instanceMembersOf(outer, context)].filter(
    (word) => word !== simpleName(type.name),
  );
  const ownFields = type.fields.map((field) => field.name);
  const usesOuter = mentionsAny(editor.tokens, { from, to: editor.tokens.after(brace) }, forbidden, ownFields);
  return usesOuter ? [] : addStatic(simpleName(type.name), location, context);
}

function addStatic(shown: string, location: Location, { fixer }: FixContext): Fix[] {
  return fixer.fix(`Make ${shown} static`, (change) => change.java(location).addModifier(location, 'static'));
}

function instanceMembersOf(owner: ClassSummary, { registration: { classPath, hierarchy } }: FixContext): string[] {
  const members = hierarchy
    .ancestry(owner.name)
    .flatMap((type) => [...type.fields, ...type.methods, ...type.members.flatMap((name) => classPath.find(name) ?? [])])
    .filter((member) => !hasModifier(member, 'static'));
  return [...members, ...owner.typeParameters].map(({ name }) => simpleName(name));
}

/** Whether one of the words stands unqualified in the range, other than as one of the variables declared there. */
function mentionsAny(
  tokens: Tokens,
  { from, to }: TokenRange,
  words: readonly string[],
  variables: readonly (string | undefined)[],
): boolean {
  for (let at = from; at < to; at++) {
    const word = tokens.textOf(at);
    const isQualified = tokens.kind(at - 1) === Token.dot && word !== 'this' && word !== 'super';
    const isVariable = variables.includes(word) && tokens.kind(at + 1) !== Token.openParen;
    if (!isQualified && !isVariable && words.includes(word)) return true;
  }
  return false;
}
