import { afterClosing, type Span } from './syntax';

export interface Declaration extends Span {
  /** A field, a parameter or a local variable, as opposed to a class, a method or a statement. */
  readonly isVariable: boolean;
}

const VARIABLE =
  /^(?!(?:return|throw|new|else|yield|assert|import|package)\b)[^(){}="']+[\s>\]][\p{L}\d_$]+\s*(=|;|$)/u;

/** The innermost declaration or statement at an offset, with its annotations. `code` is an outline's. */
export function declarationAround(code: string, offset: number): Declaration {
  const open = enclosingBracket(code, offset);
  const span = code.charAt(open) === '(' ? parameterAround(code, open, offset) : memberAround(code, offset);
  const text = code.slice(span.start, span.end);
  return { start: span.end - text.trimStart().length, end: span.end, isVariable: VARIABLE.test(text.trim()) };
}

function enclosingBracket(code: string, offset: number): number {
  let depth = 0;
  for (let index = offset - 1; index >= 0; index--) {
    if (')}'.includes(code.charAt(index))) depth++;
    else if ('({'.includes(code.charAt(index)) && depth-- === 0) return index;
  }
  return -1;
}

function parameterAround(code: string, open: number, offset: number): Span {
  const close = afterClosing(code, open) - 1;
  let start = open + 1;
  let depth = 0;
  for (let index = start; index < close; index++) {
    const character = code.charAt(index);
    if ('<({'.includes(character)) depth++;
    else if ('>)}'.includes(character)) depth--;
    else if (character === ',' && depth === 0) {
      if (index >= offset) return { start, end: index };
      start = index + 1;
    }
  }
  return { start, end: close };
}

function memberAround(code: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && !';{}'.includes(code.charAt(start - 1))) start--;
  while (end < code.length && !';{}'.includes(code.charAt(end))) end++;
  return { start, end: code.charAt(end) === '{' ? afterClosing(code, end) : end };
}
