import { hasModifier, shortName, type ClassSummary, type Field } from '../../../../jvm/class-summary';
import type { JavaEditor } from './java-editor';

const LINE_WIDTH = 100;

export interface NewParameter {
  readonly field: Field;
  /** As they are to be written. */
  readonly annotations: readonly string[];
}

/** Adds a constructor that stores its parameters, after the class's last field. */
export function addConstructor(
  editor: JavaEditor,
  owner: ClassSummary,
  parameters: readonly NewParameter[],
  {
    access,
    annotations = [],
  }: { readonly access: { readonly modifiers: number }; readonly annotations?: readonly string[] },
): void {
  const anchor = owner.fields.at(-1)?.location;
  if (!anchor || !owner.location) return;
  const keyword = (['public', 'protected', 'private'] as const).find((modifier) => hasModifier(access, modifier));
  const head = `${keyword ? `${keyword} ` : ''}${shortName(owner.name).replace(/.*\./, '')}(`;
  const written = parameters.map((parameter) => parameterText(editor, parameter));
  const oneLine = `${head}${written.join(', ')}) {`;
  const signature =
    oneLine.length <= LINE_WIDTH
      ? [oneLine]
      : [head, ...written.map((text, index) => `\t\t${text}${index < written.length - 1 ? ',' : ') {'}`)];
  const assignments = parameters.map(({ field: { name } }) => `\tthis.${name} = ${name};`);
  editor.addMemberAfter(anchor, owner.location, [...annotations, ...signature, ...assignments, '}']);
}

export function parameterText(editor: JavaEditor, { field, annotations }: NewParameter): string {
  const type = field.location ? editor.text.slice(...editor.typeRange(field.location)) : '';
  return [...annotations, type, field.name].join(' ');
}

/** Whether the text before its name is its whole type and nothing else. */
export function hasOwnTypeText(editor: JavaEditor, { location }: Field): boolean {
  return (
    !!location && !editor.sharesDeclaration(location) && editor.tokens.textOf(editor.tokenAt(location) + 1) !== '['
  );
}
