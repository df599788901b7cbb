import type ts from 'typescript';
import { LineIndex, type Location } from '../model/location';
import type { Compiler } from './compiler';
import { changesOfImports, writesInFunctions } from './evaluator/hidden-writes';
import { usesOfImports } from './evaluator/import-elision';
import { dynamicSpecifiers } from './program';
import type { Sources } from './sources';

/** Code that holds one of these is searched as text, so it matters even if evaluation never goes into it. */
const SEARCHED_FOR = /bind|decorate|NestFactory|bootstrap|createApplication|Container/;

interface Span {
  readonly start: number;
  readonly end: number;
}

type Reading = Pick<Sources, 'ts' | 'soughtMembers' | 'soughtNames'>;

/**
 * The parts of a file that an evaluation depended on. It leaves out the bodies that were not entered, the plain methods
 * that nothing looked for, what interfaces and type aliases consist of, and the comments between declarations. Two
 * versions with the same outline wire alike. It holds no nodes, because tsserver's parser changes the old tree in place.
 */
export class Outline {
  private readonly lines: LineIndex;
  private readonly spans: readonly Span[];
  /** The text of the spans, and what is gathered from the whole file, bodies included. */
  private readonly meaning: readonly string[];

  private constructor(
    private readonly reading: Reading,
    file: ts.SourceFile,
    /** For each part in order, whether it has a body that was entered. */
    private readonly entered: readonly boolean[],
  ) {
    const { ts } = reading;
    const { text } = file;
    const spans = partsOf(reading, file).flatMap((part, index) => spansOf(reading, part, entered[index] !== false));
    this.lines = new LineIndex(file.fileName, text);
    this.spans = [...spans, { start: text.length, end: text.length }];
    this.meaning = [...spans.map(({ start, end }) => text.slice(start, end)), factsOf(ts, file)];
  }

  static of({ ts, soughtMembers, soughtNames, entered }: Sources, file: ts.SourceFile): Outline {
    const reading = { ts, soughtMembers, soughtNames };
    const bodies = partsOf(reading, file).map((part) => bodyOf(ts, part));
    return new Outline(
      reading,
      file,
      bodies.map((body) => body !== undefined && entered.has(body)),
    );
  }

  /** The outline of a later version, if it is the same as this one. */
  after(file: ts.SourceFile): Outline | undefined {
    const next = new Outline(this.reading, file, this.entered);
    const isSame =
      next.meaning.length === this.meaning.length &&
      next.meaning.every((piece, index) => piece === this.meaning[index]);
    return isSame ? next : undefined;
  }

  /** Moves a location of this version to where it is in `next`. */
  move(location: Location, next: Outline): void {
    const start = this.lines.offset(location);
    const end = this.lines.offset({ line: location.endLine, column: location.endColumn });
    const shiftOf = (index: number): number => (next.spans[index]?.start ?? 0) - (this.spans[index]?.start ?? 0);
    const first = this.spans.findLastIndex((span) => span.start <= start);
    const last = this.spans.findIndex((span) => span.end >= end);
    Object.assign(location, next.lines.location(start + shiftOf(first), end + shiftOf(Math.max(first, last))));
  }
}

/** A statement or member, or a stretch of text such as the head of a class. */
type Part = ts.Node | Span;

function partsOf(reading: Reading, file: ts.SourceFile): Part[] {
  const { ts, soughtMembers } = reading;
  const isIdle = (member: ts.ClassElement): boolean =>
    ts.isMethodDeclaration(member) &&
    ts.isIdentifier(member.name) &&
    !soughtMembers.has(member.name.text) &&
    ![member, ...member.parameters].some((node) => ts.getDecorators(node)) &&
    !isSearched(reading, member.getText(file));
  return file.statements.flatMap((statement): Part[] => {
    const start = statement.getStart(file);
    if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement))
      return [{ start, end: statement.name.end }];
    if (!ts.isClassDeclaration(statement)) return [statement];
    const { members, end } = statement;
    return [{ start, end: members.pos }, ...members.filter((member) => !isIdle(member)), { start: end - 1, end }];
  });
}

function isSearched({ soughtNames }: Reading, code: string): boolean {
  return SEARCHED_FOR.test(code) || [...soughtNames].some((name) => code.includes(name));
}

function spansOf(reading: Reading, part: Part, isEntered: boolean): Span[] {
  if ('start' in part) return [part];
  const [start, body] = [part.getStart(), bodyOf(reading.ts, part)];
  if (!body || isEntered || isSearched(reading, body.getText())) return [{ start, end: part.end }];
  return [
    { start, end: body.getStart() + 1 },
    { start: part.end - 1, end: part.end },
  ];
}

function bodyOf(ts: Compiler, part: Part): ts.Node | undefined {
  if ('start' in part) return undefined;
  const hasBody =
    ts.isFunctionDeclaration(part) ||
    ts.isMethodDeclaration(part) ||
    ts.isConstructorDeclaration(part) ||
    ts.isAccessor(part);
  return hasBody ? part.body : undefined;
}

function factsOf(ts: Compiler, file: ts.SourceFile): string {
  return JSON.stringify([
    [...usesOfImports(ts, file).values.keys()].sort(),
    [...usesOfImports(ts, file).decoratedTypes.keys()].sort(),
    writesInFunctions(ts, file, '').filter(({ path }) => path[0] !== 'this' || /\bstatic\b/.test(file.text)),
    changesOfImports(ts, file),
    dynamicSpecifiers(ts, file).map(({ text }) => text),
  ]);
}
