/** The options under which picomatch reads a pattern as Spring's `AntPathMatcher` does. */
export const AS_ANT = { dot: true, noext: true, nonegate: true, nobracket: true, nobrace: true };

/** `*` stands for any text and `?` for one character. Takes no more than quadratic time, whatever the pattern. */
export function matchesWildcards(pattern: string, text: string): boolean {
  let next = 0;
  let star = -1;
  let resume = 0;
  for (let at = 0; at < text.length;) {
    if (pattern[next] === '*') {
      star = next++;
      resume = at;
    } else if (pattern[next] === '?' || pattern[next] === text[at]) {
      next++;
      at++;
    } else if (star < 0) {
      return false;
    } else {
      next = star + 1;
      at = ++resume;
    }
  }
  return /^\**$/.test(pattern.slice(next));
}
