/** A code span that no character of `text` can end. */
export function code(text: string): string {
  const line = oneLine(text);
  const longestRun = (line.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 || line === '' ? ' ' : '';
  return `${fence}${padding}${line}${padding}${fence}`;
}

/** One of the model's sentences: what stands in backticks is code, and the rest is never markup or a link. */
export function prose(sentence: string): string {
  return oneLine(sentence)
    .split(/`([^`]+)`(?!`)/)
    .map((part, index) => (index % 2 === 1 ? code(part) : escape(part)))
    .join('');
}

function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>&~|#@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

function oneLine(text: string): string {
  return text.replace(/[\r\n]+/g, ' ');
}
