import type ts from 'typescript';
import type { Compiler } from '../compiler';
import { findDeferrableSpans, type Span } from './deferrable-spans';
import { declarationAround, defer } from './deferred-declaration';
import { parse, unlessTooDeep } from './parse';

/**
 * Like {@link parse}, but a function, a method, an interface or a long initialiser is parsed when more than its name and
 * modifiers is read, which leaves two thirds of an application's nodes unmade. The parser is given the file with the
 * insides of those brackets cut out. If it does not find an empty list at each cut, it is given the whole file.
 */
export function parseLazily(ts: Compiler, path: string, text: string): ts.SourceFile | undefined {
  const spans = path.endsWith('x') ? [] : (unlessTooDeep(() => findDeferrableSpans(text)) ?? []);
  if (spans.length === 0) return parse(ts, path, text);
  const skeleton = new Skeleton(text, spans);
  const owners = new Map<number, ts.Node>();
  const file = parse(ts, path, skeleton.text, {
    place: (position) => skeleton.place(position),
    onEmptyList: (owner, position) => owners.set(position, owner),
  });
  const declarations = new Set(
    skeleton.cuts.map((cut) => {
      const owner = owners.get(cut);
      return owner && declarationAround(ts, owner);
    }),
  );
  if (!file || declarations.has(undefined)) return parse(ts, path, text);
  file.text = text;
  for (const declaration of declarations) if (declaration) defer(ts, declaration);
  return file;
}

/** A text without what is between some of its brackets. */
class Skeleton {
  readonly text: string;
  /** The positions between the brackets that were emptied. */
  readonly cuts: number[] = [];
  /** How much is missing before the first cut, before the second, and so on. */
  private readonly missing = [0];
  /** Positions are asked for nearly in order. */
  private cutsPassed = 0;

  constructor(whole: string, spans: readonly Span[]) {
    const pieces: string[] = [];
    let [from, missing] = [0, 0];
    for (const { start, end } of spans) {
      pieces.push(whole.slice(from, start + 1));
      this.cuts.push(start + 1 - missing);
      this.missing.push((missing += end - start - 2));
      from = end - 1;
    }
    this.text = [...pieces, whole.slice(from)].join('');
  }

  /** Where a position is in the whole text. */
  place(position: number): number {
    const { cuts } = this;
    let passed = this.cutsPassed;
    while (passed > 0 && (cuts[passed - 1] ?? 0) >= position) passed--;
    while (passed < cuts.length && (cuts[passed] ?? 0) < position) passed++;
    this.cutsPassed = passed;
    return position + (this.missing[passed] ?? 0);
  }
}
