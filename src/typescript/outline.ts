import type ts from 'typescript';
import { LineIndex, type Location } from '../model/location';
import type { Compiler } from './compiler';
import { growthOfImports, writesInFunctions } from './evaluator/hidden-writes';
import { usesOfImports } from './evaluator/import-elision';
import { dynamicSpecifiers } from './sources';

/** A body that holds one of these is searched as text, so it matters even if evaluation never goes into it. */
const SEARCHED_FOR = /bind|decorate|NestFactory|bootstrap|createApplication|Container/;

interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * A file without the bodies of the functions that evaluation did not go into. Two versions with the same outline wire
 * alike. It holds no nodes, because tsserver's incremental parser changes the old tree in place.
 */
export class Outline {
  private readonly lines: LineIndex;
  private readonly blanks: readonly Span[];
  /** The text between the blanks, and what is gathered from the whole file, bodies included. */
  private readonly meaning: readonly string[];

  private constructor(
    private readonly ts: Compiler,
    file: ts.SourceFile,
    /** For each body in order, whether it was entered. */
    private readonly entered: readonly boolean[],
  ) {
    const { text } = file;
    const spans = bodiesOf(ts, file).map((body) => ({ start: body.getStart(file) + 1, end: body.end - 1 }));
    this.lines = new LineIndex(file.fileName, text);
    this.blanks = spans.filter(
      ({ start, end }, index) => entered[index] === false && !SEARCHED_FOR.test(text.slice(start, end)),
    );
    const pieces = [...this.blanks, { start: text.length }].map(({ start }, index) =>
      text.slice(this.blanks[index - 1]?.end ?? 0, start),
    );
    this.meaning = [...pieces, factsOf(ts, file)];
  }

  static of(ts: Compiler, file: ts.SourceFile, entered: ReadonlySet<ts.Node>): Outline {
    return new Outline(
      ts,
      file,
      bodiesOf(ts, file).map((body) => entered.has(body)),
    );
  }

  /** The outline of a later version, if it is the same as this one. */
  after(file: ts.SourceFile): Outline | undefined {
    const next = new Outline(this.ts, file, this.entered);
    const isSame =
      next.meaning.length === this.meaning.length &&
      next.meaning.every((piece, index) => piece === this.meaning[index]);
    return isSame ? next : undefined;
  }

  /** Moves a location of this version to where it is in `next`. */
  move(location: Location, next: Outline): void {
    const moved = (line: number, column: number): number => {
      const offset = this.lines.offset({ line, column });
      const index = this.blanks.findLastIndex(({ end }) => end <= offset);
      return offset + (next.blanks[index]?.end ?? 0) - (this.blanks[index]?.end ?? 0);
    };
    Object.assign(
      location,
      next.lines.location(moved(location.line, location.column), moved(location.endLine, location.endColumn)),
    );
  }
}

/** The bodies of the file's functions and of its classes' methods, constructors and accessors. */
function bodiesOf(ts: Compiler, file: ts.SourceFile): ts.Node[] {
  const declarations = file.statements.flatMap((statement): readonly ts.Node[] =>
    ts.isClassDeclaration(statement) ? statement.members : [statement],
  );
  return declarations.flatMap((node) => {
    const hasBody =
      ts.isFunctionDeclaration(node) ||
      ts.isMethodDeclaration(node) ||
      ts.isConstructorDeclaration(node) ||
      ts.isAccessor(node);
    return (hasBody && node.body) || [];
  });
}

function factsOf(ts: Compiler, file: ts.SourceFile): string {
  return JSON.stringify([
    [...usesOfImports(ts, file).values.keys()].sort(),
    [...usesOfImports(ts, file).decoratedTypes.keys()].sort(),
    writesInFunctions(ts, file).filter(({ path }) => path[0] !== 'this' || /\bstatic\b/.test(file.text)),
    growthOfImports(ts, file),
    dynamicSpecifiers(ts, file).map(({ text }) => text),
  ]);
}
