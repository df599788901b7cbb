import { hasModifier, type Annotation, type ClassSummary, type Field, type Method } from '../../../jvm/class-summary';
import { Token } from '../../../jvm/source/syntax/tokens';
import type { Fix } from '../../../model/problem';
import type { Reflection } from '../../../spring/reflection';
import { AUTOWIRED, LAZY, QUALIFIER } from '../../../spring/spring-names';
import { Fixer } from '../fixes/edit/change';
import { addConstructor, extendConstructor, hasOwnTypeText } from '../fixes/edit/constructor';
import type { JavaEditor } from '../fixes/edit/java-editor';
import { simpleName, written } from '../fixes/fix-context';
import { isField, type Injector, type Survey } from './survey';

interface Move {
  readonly field: Field;
  readonly injection: Annotation;
  /** Those that choose the bean, and so belong on the parameter. */
  readonly annotations: readonly Annotation[];
}

/** Moves one field, or all that can be moved, to the constructor. */
export function injectThroughConstructor(field: Field, injector: Injector, survey: Survey): Fix[] {
  const { type, reflection } = injector;
  const [constructor] = type.constructors;
  if (!type.location || !constructor || !canChangeConstructor(type, survey)) return [];
  const { location } = type;
  const fixer = new Fixer(survey.files, reflection.classPath);
  const text = fixer.inspect(location.file);
  const moves = injector.members
    .flatMap(({ member, annotation }) => (isField(member) ? planMove(member, annotation, reflection) : []))
    .filter((move) => canBecomeFinal(move.field, type, text) && canTake(constructor, move, type, text));
  const own = moves.filter((move) => move.field === field);
  if (own.length === 0) return [];
  const fixFor = (title: string, chosen: readonly Move[]): Fix[] =>
    fixer.fix(title, (change) => apply(chosen, type, constructor, change.java(location)));
  return [
    ...fixFor(`Inject '${field.name}' through the constructor`, own),
    ...(moves.length > 1 ? fixFor(`Inject ${moves.length} fields through the constructor`, moves) : []),
  ];
}

/** It has one constructor, and no code in the workspace calls that. */
function canChangeConstructor(type: ClassSummary, { parts }: Survey): boolean {
  const name = simpleName(type.name);
  const extendsIt = (other: ClassSummary): boolean => other.superclass?.name === type.name;
  return (
    type.constructors.length === 1 &&
    parts
      .flatMap(({ sources, tests }) => [sources, tests])
      .every((container) => container.creating(name).length === 0 && !container.mentioning(name).some(extendsIt))
  );
}

function planMove(field: Field, injection: Annotation, { annotations, standard }: Reflection): Move[] {
  const isByType = injection.type === AUTOWIRED || standard.inject.includes(injection.type);
  if (!isByType || injection.values.required === false || hasModifier(field, 'static')) return [];
  const steers = ({ type }: Annotation): boolean =>
    type.endsWith('.Nullable') ||
    [LAZY, QUALIFIER, ...standard.qualifier].some((name) => annotations.implied(type).has(name));
  return [{ field, injection, annotations: field.annotations.filter(steers) }];
}

/** Nothing in its file assigns it. */
function canBecomeFinal(field: Field, owner: ClassSummary, editor: JavaEditor): boolean {
  const { tokens } = editor;
  const hasSetter = owner.methods.some(({ parameters }) => parameters[0]?.location === field.location);
  if (hasSetter || !hasOwnTypeText(editor, field) || hasModifier(field, 'final') || field.typeAnnotations) return false;
  for (let at = 0; at < tokens.count; at++) {
    if (tokens.is(at, field.name) && tokens.kind(at + 1) === Token.equals && tokens.kind(at + 2) !== Token.equals)
      return false;
  }
  return true;
}

function canTake(constructor: Method, { field, annotations }: Move, owner: ClassSummary, editor: JavaEditor): boolean {
  const { generatedBy, location, parameters } = constructor;
  if (generatedBy === 'lombok')
    return annotations.length === 0 && written(owner, 'lombok.RequiredArgsConstructor') !== undefined;
  if (generatedBy || !location) return owner.kind === 'class';
  const { from, to } = editor.declaration(location);
  for (let at = from; at < to; at++) {
    if (editor.tokens.is(at, field.name) || editor.tokens.is(at, 'return')) return false;
  }
  return parameters.at(-1)?.type.kind !== 'array';
}

function apply(moves: readonly Move[], owner: ClassSummary, constructor: Method, editor: JavaEditor): void {
  const parameters = moves.map(({ field, injection, annotations }) => {
    editor.removeAnnotation(injection);
    const texts = annotations.flatMap(({ location }) => (location ? [editor.takeOut(location)] : []));
    // Code outside the file, such as a test, may assign a field that is not private.
    const isFinal = hasModifier(field, 'private') || constructor.generatedBy === 'lombok';
    if (field.location && isFinal) editor.addModifier(field.location, 'final');
    return { field, annotations: texts };
  });
  if (constructor.generatedBy === 'compiler') addConstructor(editor, owner, parameters, { access: constructor });
  else if (!constructor.generatedBy) extendConstructor(editor, owner, constructor, parameters);
}
