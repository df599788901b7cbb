import type { ClassLookup } from '../../../../jvm/class-path';
import type { Annotation } from '../../../../jvm/class-summary';
import type { FileSystem } from '../../../../model/host';
import { LineIndex, type Location } from '../../../../model/location';
import type { Fix } from '../../../../model/problem';
import { AttributeEditor } from './attributes';
import { JavaEditor, quote, readJavaText, type JavaText } from './java-editor';
import { TextEditor } from './text-editor';
import { escapeXml, XmlEditor } from './xml-editor';

/** Makes fixes from the files' current text, which it reads and scans once. */
export class Fixer {
  private readonly texts = new Map<string, LineIndex>();
  private readonly javaTexts = new Map<string, JavaText>();

  constructor(
    readonly files: FileSystem,
    readonly classes: ClassLookup,
  ) {}

  /** One fix, or none if `build` makes no edit. */
  fix(title: string, build: (change: Change) => void): Fix[] {
    const change = new Change(this);
    build(change);
    const edits = change.editors().flatMap((editor) => editor.edits());
    return edits.length > 0 ? [{ title, edits }] : [];
  }

  /** An editor for looking at a file; its edits go nowhere. */
  inspect(file: string): JavaEditor {
    const text = this.javaTexts.get(file) ?? readJavaText(this.linesOf(file));
    this.javaTexts.set(file, text);
    return new JavaEditor(text, this.classes);
  }

  linesOf(file: string): LineIndex {
    const lines = this.texts.get(file) ?? new LineIndex(file, this.files.stat(file) ? this.files.readText(file) : '');
    this.texts.set(file, lines);
    return lines;
  }
}

/** The edits of one fix. */
export class Change {
  private readonly javaEditors = new Map<string, JavaEditor>();
  private readonly others: TextEditor[] = [];

  constructor(private readonly fixer: Fixer) {}

  java({ file }: Location): JavaEditor {
    const editor = this.javaEditors.get(file) ?? this.fixer.inspect(file);
    this.javaEditors.set(file, editor);
    return editor;
  }

  xml({ file }: Location): XmlEditor {
    return this.add(new XmlEditor(this.fixer.linesOf(file)));
  }

  plain(file: string): TextEditor {
    return this.add(new TextEditor(this.fixer.linesOf(file)));
  }

  annotate(name: Location | undefined, type: string, args?: string): void {
    if (name) this.java(name).annotate(name, type, args);
  }

  removeAnnotation(annotation: Annotation): void {
    if (annotation.location) this.java(annotation.location).removeAnnotation(annotation);
  }

  /** Undefined for an annotation in a library. */
  attributesOf(annotation: Annotation): AttributeEditor | undefined {
    return annotation.location && new AttributeEditor(this.java(annotation.location), annotation);
  }

  /** `location` is a string's characters in XML or Java, or else a Java expression that gives the string. */
  replaceString(location: Location, value: string): void {
    if (!isJava(location)) {
      const editor = this.xml(location);
      return editor.replace(...editor.rangeOf(location), escapeXml(value));
    }
    const editor = this.java(location);
    const [start, end] = editor.rangeOf(location);
    editor.replace(start, end, editor.text[start - 1] === '"' ? quote(value).slice(1, -1) : quote(value));
  }

  editors(): TextEditor[] {
    return [...this.javaEditors.values(), ...this.others];
  }

  private add<Editor extends TextEditor>(editor: Editor): Editor {
    this.others.push(editor);
    return editor;
  }
}

export function isJava({ file }: Location): boolean {
  return file.endsWith('.java');
}

export function asLastResort(fixes: readonly Fix[]): Fix[] {
  return fixes.map((fix) => ({ ...fix, lastResort: true }));
}
