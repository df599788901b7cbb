/** From an opening bracket to just after the closing one. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Deeper code may be too much for the parser, which should then say so for the whole file. */
const MAX_NESTING = 100;

/** Anything shorter is parsed sooner than it is put off. */
const MIN_FUNCTION_LENGTH = 30;
const MIN_DATA_LENGTH = 100;

const STRING = /'(?:[^'\\\n]|\\[^])*'|"(?:[^"\\\n]|\\[^])*"/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;
const REGEX = /\/(?:[^/[\\\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;

const BEFORE_REGEX = /(?:[(,=:[&|?{;]|=>|\breturn)\s*$/;
/** A slash that may divide or start a pattern is harmless if either reading gives the same brackets and strings. */
const DOUBTFUL_SLASH = /\/[^/\n]*[{}'"`\\[][^\n]*\//y;

const NOT_A_FUNCTION = /\b(?:if|for|await|while|switch|catch|with|constructor)\s*$/;
const RETURN_TYPE = /^\s*(?::[^{};=]*[\w\]>)]\s*)?(?:=>\s*)?$/;

const CLASS = /\bclass\s[^;]*$/;
const DATA = /(?:^|\n)(?:export )?(?:const|let|var|type|interface) +[\w$](?:[^\n;]|\n\s)*$/;
const BETWEEN_ELEMENTS = /^[\s,[\]]*$/;

/**
 * Finds, without parsing, what look like the parameters and bodies of a file's functions and of its classes' methods, and
 * the outermost brackets of its types and variables. It gives up on a file whose brackets it cannot be sure of. The caller
 * has to confirm each span with the parser.
 */
export function findDeferrableSpans(text: string): Span[] {
  const spans: Span[] = [];
  const marks = /[{}()'"`/]/g;
  /** The positions of the open brackets; that of a template's `${` is of its dollar sign. */
  const open: number[] = [];
  let parameters = { start: 0, end: 0 };
  /** Those of the function whose body is open. */
  let signature = parameters;
  let [statementStart, bodyStart, isInClass, isInData] = [0, -1, false, false];
  const noteStatement = (at: number): string => {
    const head = text.slice(Math.max(statementStart, at - 300), at);
    isInData = DATA.test(head) || (isInData && BETWEEN_ELEMENTS.test(head));
    return head;
  };
  while (marks.test(text)) {
    const at = marks.lastIndex - 1;
    const mark = text[at];
    let next = at + 1;
    if (mark === '(') {
      if (open.length === 0) noteStatement(at);
      open.push(at);
    } else if (mark === '{') {
      const mayBeBody = open.length === 0 || (open.length === 1 && isInClass);
      if (mayBeBody && followsParameters(text, parameters, at)) [signature, bodyStart] = [parameters, at];
      if (open.length === 0) isInClass = CLASS.test(noteStatement(at));
      if (open.length === 0 && isInClass) bodyStart = -1;
      open.push(at);
    } else if (mark === ')') {
      const start = open.pop() ?? -1;
      if (text[start] !== '(') return [];
      if (open.length <= 1) parameters = { start, end: next };
      const isCall = open.length === 0 && isInData && /[\w>]/.test(text[start - 1] ?? '');
      if (isCall && next - start >= MIN_DATA_LENGTH) spans.push(parameters);
    } else if (mark === '`' || (mark === '}' && text[open.at(-1) ?? -1] === '$')) {
      if (mark === '}') open.pop();
      next = endOf(TEMPLATE_TEXT, text, next);
      if (text[next - 1] === '{') open.push(next - 2);
    } else if (mark === '}') {
      const start = open.pop() ?? -1;
      if (text[start] !== '{') return [];
      if (start === bodyStart && next - signature.start >= MIN_FUNCTION_LENGTH) {
        if (signature.start >= (spans.at(-1)?.end ?? 0)) spans.push(signature);
        spans.push({ start, end: next });
      } else if (open.length === 0 && isInData && !isInClass && next - start >= MIN_DATA_LENGTH)
        spans.push({ start, end: next });
      if (open.length === 0) [statementStart, isInClass] = [next, false];
    } else next = mark === '/' ? afterSlash(text, at) : endOf(STRING, text, at);
    if (next < 0 || open.length > MAX_NESTING) return [];
    marks.lastIndex = next;
  }
  return open.length === 0 ? spans : [];
}

function followsParameters(text: string, { start, end }: Span, brace: number): boolean {
  return (
    end > 0 &&
    RETURN_TYPE.test(text.slice(end, brace)) &&
    !NOT_A_FUNCTION.test(text.slice(Math.max(0, start - 20), start))
  );
}

function afterSlash(text: string, at: number): number {
  if (text[at + 1] === '/' || text[at + 1] === '*') return endOf(COMMENT, text, at);
  if (BEFORE_REGEX.test(text.slice(Math.max(0, at - 40), at))) return endOf(REGEX, text, at);
  return endOf(DOUBTFUL_SLASH, text, at) < 0 ? at + 1 : -1;
}

/** -1 if the pattern does not match there. */
function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
