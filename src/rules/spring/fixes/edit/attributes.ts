import type { Annotation } from '../../../../jvm/class-summary';
import type { TokenRange } from '../../../../jvm/source/syntax/structure';
import { Token } from '../../../../jvm/source/syntax/tokens';
import type { JavaEditor } from './java-editor';

/** One `name = value` of an annotation; `from` is `valueFrom` where the name is left out. */
interface Attribute extends TokenRange {
  readonly name: string;
  readonly valueFrom: number;
}

/** Edits what stands between an annotation's parentheses. */
export class AttributeEditor {
  private readonly afterName: number;
  private readonly attributes: Attribute[] = [];

  constructor(
    private readonly editor: JavaEditor,
    { location }: Annotation,
  ) {
    const { tokens } = editor;
    this.afterName = location ? tokens.afterName(editor.tokenAt(location) + 1) : tokens.count;
    const close = tokens.kind(this.afterName) === Token.openParen ? tokens.partner(this.afterName) : -1;
    for (let from = this.afterName + 1; from < close;) {
      let to = from;
      while (to < close && tokens.kind(to) !== Token.comma) to = tokens.after(to);
      const isNamed = tokens.kind(from + 1) === Token.equals;
      this.attributes.push({
        name: isNamed ? tokens.textOf(from) : 'value',
        from,
        valueFrom: isNamed ? from + 2 : from,
        to,
      });
      from = to + 1;
    }
  }

  /** `names` are an attribute and its aliases: the one that is written is set, or else the first. */
  set(names: readonly [string, ...string[]], value: string): void {
    const { editor, attributes, afterName } = this;
    const { tokens } = editor;
    const [written, last, [name]] = [this.find(names), attributes.at(-1), names];
    if (written) return editor.replace(tokens.start(written.valueFrom), tokens.end(written.to - 1), value);
    if (last) {
      if (last.from === last.valueFrom) editor.insert(tokens.start(last.from), 'value = ');
      return editor.insert(tokens.end(last.to - 1), `, ${name} = ${value}`);
    }
    const text = name === 'value' ? value : `${name} = ${value}`;
    if (tokens.kind(afterName) === Token.openParen) editor.insert(tokens.end(afterName), text);
    else editor.insert(tokens.end(afterName - 1), `(${text})`);
  }

  /** Adds to an array attribute. `implied` is what the attribute stands for while it is not written. */
  append(names: readonly [string, ...string[]], item: string, implied?: string): void {
    const { editor } = this;
    const { tokens } = editor;
    const written = this.find(names);
    if (!written) return this.set(names, implied === undefined ? item : `{${implied}, ${item}}`);
    const { valueFrom, to } = written;
    if (tokens.kind(valueFrom) !== Token.openBrace) {
      editor.insert(tokens.start(valueFrom), '{');
      return editor.insert(tokens.end(to - 1), `, ${item}}`);
    }
    const before = tokens.kind(to - 2);
    editor.insert(tokens.end(to - 2), (before === Token.openBrace ? '' : before === Token.comma ? ' ' : ', ') + item);
  }

  remove(name: string): void {
    const { editor, attributes, afterName } = this;
    const { tokens } = editor;
    const written = this.find([name]);
    if (!written) return;
    if (attributes.length === 1) editor.replace(tokens.end(afterName - 1), tokens.end(tokens.partner(afterName)), '');
    else if (written === attributes[0]) editor.replace(tokens.start(written.from), tokens.start(written.to + 1), '');
    else editor.replace(tokens.end(written.from - 2), tokens.end(written.to - 1), '');
  }

  private find(names: readonly string[]): Attribute | undefined {
    return this.attributes.find(({ name }) => names.includes(name));
  }
}
