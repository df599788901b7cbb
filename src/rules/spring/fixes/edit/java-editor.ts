import type { ClassLookup } from '../../../../jvm/class-path';
import type { Annotation } from '../../../../jvm/class-summary';
import {
  findStructure,
  type MemberShape,
  type Structure,
  type TokenRange,
} from '../../../../jvm/source/syntax/structure';
import { Token, Tokens } from '../../../../jvm/source/syntax/tokens';
import type { LineIndex, Location } from '../../../../model/location';
import type { TextEdit } from '../../../../model/problem';
import { Imports } from './imports';
import { TextEditor } from './text-editor';

const MODIFIERS = /^(?:public|protected|private|static|final|abstract|default|synchronized|transient|volatile)$/;

/** A Java file as it is on screen, Unicode escapes and all. */
export interface JavaText {
  readonly lines: LineIndex;
  readonly tokens: Tokens;
  readonly structure: Structure;
}

export function readJavaText(lines: LineIndex): JavaText {
  const tokens = new Tokens(lines.text);
  return { lines, tokens, structure: findStructure(tokens, '') };
}

/** Edits declarations, each of which is known by the location of its name. */
export class JavaEditor extends TextEditor {
  readonly tokens: Tokens;
  readonly imports: Imports;
  private readonly structure: Structure;

  constructor({ lines, tokens, structure }: JavaText, classes: ClassLookup) {
    super(lines);
    this.tokens = tokens;
    this.structure = structure;
    this.imports = new Imports(this, tokens, structure, classes);
  }

  override edits(): TextEdit[] {
    this.imports.write();
    return super.edits();
  }

  /** `@Name(args)`, imported if need be. */
  annotation(type: string, args?: string): string {
    return `@${this.imports.nameOf(type)}${args === undefined ? '' : `(${args})`}`;
  }

  /** Adds it after the others: on a line of its own where they or the declaration have one, but never for a parameter. */
  annotate(name: Location, type: string, args?: string): void {
    const { tokens } = this;
    let at = this.declaration(name).from;
    while (tokens.kind(at) === Token.at && !tokens.is(at + 1, 'interface')) at = tokens.afterAnnotation(at);
    const offset = tokens.start(at);
    const hasOwnLine = !this.parameterAt(this.tokenAt(name)) && this.startsLine(offset);
    this.insert(offset, this.annotation(type, args) + (hasOwnLine ? `\n${this.indentAt(offset)}` : ' '));
  }

  removeAnnotation({ type, location }: Annotation): void {
    if (location) this.remove(...this.rangeOf(location));
    this.imports.release(type);
  }

  /** Removes a range, and gives its text for use elsewhere in the file. */
  takeOut(location: Location): string {
    this.remove(...this.rangeOf(location));
    return this.text.slice(...this.rangeOf(location));
  }

  addModifier(name: Location, modifier: 'static' | 'final'): void {
    const later = modifier === 'static' ? this.modifiers(name).find((at) => this.tokens.is(at, 'final')) : undefined;
    this.insert(this.tokens.start(later ?? this.afterModifiers(name)), `${modifier} `);
  }

  removeModifier(name: Location, modifier: string): void {
    const token = this.modifiers(name).find((at) => this.tokens.is(at, modifier));
    if (token !== undefined) this.remove(this.tokens.start(token), this.tokens.end(token));
  }

  /** The offsets of the type before a name. */
  typeRange(name: Location): [start: number, end: number] {
    return [this.tokens.start(this.afterModifiers(name)), this.tokens.end(this.tokenAt(name) - 1)];
  }

  /** Whether a field's declaration declares other fields too. */
  sharesDeclaration(name: Location): boolean {
    const token = this.tokenAt(name);
    return this.tokens.kind(token - 1) === Token.comma || this.tokens.kind(token + 1) === Token.comma;
  }

  /** A parameter's or member's tokens, or a class's up to its opening brace. */
  declaration(name: Location): MemberShape {
    const token = this.tokenAt(name);
    const holds = ({ from, to }: TokenRange): boolean => from <= token && token < to;
    const shapes = this.structure.types.flatMap((type) => [type.header, ...type.members]);
    return this.parameterAt(token) ?? shapes.find(holds) ?? { from: token, to: token + 1 };
  }

  /** Adds a member after the line on which another ends. Each leading tab in `lines` is one level of indentation. */
  addMemberAfter(member: Location, owner: Location, lines: readonly string[]): void {
    const { tokens } = this;
    const { to } = this.declaration(member);
    const outer = this.indentAt(tokens.start(this.declaration(owner).from));
    const step = this.indentStep(member, owner);
    const text = lines.map((line) => outer + step + line.replace(/^\t+/, (tabs) => step.repeat(tabs.length)));
    const lineEnd = this.lineEnd(tokens.end(to - 1));
    this.insert(tokens.start(to) > lineEnd ? lineEnd : tokens.end(to - 1), `\n\n${text.join('\n')}`);
  }

  /** One level of indentation, as a member shows it. */
  indentStep(member: Location, owner: Location): string {
    const [own = '', outer = ''] = [member, owner].map((name) =>
      this.indentAt(this.tokens.start(this.declaration(name).from)),
    );
    return own.slice(outer.length) || '    ';
  }

  tokenAt(location: Location): number {
    return this.tokens.firstFrom(this.lines.offset(location));
  }

  private modifiers(name: Location): number[] {
    const { tokens } = this;
    const found: number[] = [];
    for (let at = this.declaration(name).from, end = this.afterModifiers(name); at < end; at = tokens.after(at)) {
      if (MODIFIERS.test(tokens.textOf(at))) found.push(at);
    }
    return found;
  }

  private afterModifiers(name: Location): number {
    const { tokens } = this;
    for (let at = this.declaration(name).from; ;) {
      if (tokens.kind(at) === Token.at && !tokens.is(at + 1, 'interface')) at = tokens.afterAnnotation(at);
      else if (MODIFIERS.test(tokens.textOf(at))) at++;
      else return at;
    }
  }

  /** If the name stands in parentheses, the parameter or record component that it ends. */
  private parameterAt(name: number): TokenRange | undefined {
    const { tokens } = this;
    let from: number | undefined;
    for (let at = name - 1, depth = 0; at >= 0; at--) {
      const kind = tokens.kind(at);
      if (kind === Token.openParen) return { from: from ?? at + 1, to: name + 1 };
      if (kind === Token.semicolon || kind === Token.openBrace || kind === Token.closeBrace) break;
      if (kind === Token.closeParen) at = Math.min(at, tokens.partner(at));
      else if (kind === Token.greater) depth++;
      else if (kind === Token.less) depth--;
      else if (kind === Token.comma && depth === 0) from ??= at + 1;
    }
    return undefined;
  }
}

/** A Java string literal. */
export function quote(text: string): string {
  return JSON.stringify(text);
}
