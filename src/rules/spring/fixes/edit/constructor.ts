import { hasModifier, shortName, type ClassSummary, type Field, type Method } from '../../../../jvm/class-summary';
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

/** Adds parameters at the end of a written constructor's, and stores them at the end of its body. */
export function extendConstructor(
  editor: JavaEditor,
  owner: ClassSummary,
  { location, parameters: present }: Method,
  parameters: readonly NewParameter[],
): void {
  if (!location || !owner.location) return;
  const { tokens } = editor;
  const lastParameter = present.at(-1)?.location;
  const lastStart = lastParameter && tokens.start(editor.declaration(lastParameter).from);
  const separator = lastStart !== undefined && editor.startsLine(lastStart) ? `,\n${editor.indentAt(lastStart)}` : ', ';
  const written = parameters.map((parameter) => parameterText(editor, parameter)).join(separator);
  editor.insert(
    tokens.end(tokens.partner(editor.tokenAt(location) + 1) - 1),
    lastParameter ? separator + written : written,
  );

  const { from, to } = editor.declaration(location);
  const indent = editor.indentAt(tokens.start(from));
  const inner = indent + editor.indentStep(location, owner.location);
  const assignments = parameters.map(({ field: { name } }) => `${inner}this.${name} = ${name};\n`).join('');
  const close = tokens.start(to - 1);
  if (editor.startsLine(close)) editor.insert(editor.lineStart(close), assignments);
  else editor.replace(editor.text.slice(0, close).trimEnd().length, close, `\n${assignments}${indent}`);
}

function parameterText(editor: JavaEditor, { field, annotations }: NewParameter): string {
  const type = field.location ? editor.text.slice(...editor.typeRange(field.location)) : '';
  return [...annotations, type, field.name].join(' ');
}

/** Whether the text before its name is its whole type and nothing else. */
export function hasOwnTypeText(editor: JavaEditor, { location }: Field): boolean {
  return (
    !!location && !editor.sharesDeclaration(location) && editor.tokens.textOf(editor.tokenAt(location) + 1) !== '['
  );
}
