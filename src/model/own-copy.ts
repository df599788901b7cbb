/** V8 makes a longer substring a view, which keeps its whole file in memory. This one views only a copy. */
export function ownCopy(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
