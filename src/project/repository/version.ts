/** Lowest first; any other word comes after these. As Maven's `ComparableVersion`. */
const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS = new Map(
  Object.entries({ a: 'alpha', b: 'beta', m: 'milestone', cr: 'rc', ga: '', final: '', release: '' }),
);
const INTERVAL = /([[(\]])([^,[\]()]*)(?:(,)([^,[\]()]*))?([\])[])/g;

type Part = number | string;

export function compareVersions(a: string, b: string): number {
  if (a === b) return 0;
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const order = compareParts(left[i], right[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** A range such as `[1.0,2.0)`, or one of the ways to ask for the newest: `LATEST`, `1.+`, `latest.release`. */
export function isDynamic(version: string): boolean {
  return /^[[(\]]|\+$|^(LATEST|RELEASE|latest\.\w+)$/.test(version);
}

export function satisfies(version: string, wanted: string): boolean {
  if (!isDynamic(wanted)) return compareVersions(version, wanted) === 0;
  if (wanted.endsWith('+')) return version.startsWith(wanted.slice(0, -1));
  if (/^[a-z]/i.test(wanted)) return !(/release/i.test(wanted) && version.endsWith('SNAPSHOT'));
  return [...wanted.replaceAll(' ', '').matchAll(INTERVAL)].some(([, open, low = '', comma, high = '', close]) => {
    if (!comma) return compareVersions(version, low) === 0;
    const aboveLow = low === '' ? 1 : compareVersions(version, low);
    const belowHigh = high === '' ? 1 : compareVersions(high, version);
    return (open === '[' ? aboveLow >= 0 : aboveLow > 0) && (close === ']' ? belowHigh >= 0 : belowHigh > 0);
  });
}

export function highest(versions: readonly string[]): string | undefined {
  return versions.toSorted(compareVersions).at(-1);
}

/** Zeros before a word or the end mean nothing: `1.0.0-rc1` is `1-rc1`. */
function partsOf(version: string): Part[] {
  const parts: Part[] = [];
  for (const token of version.toLowerCase().match(/\d+|[a-z]+/g) ?? []) {
    const isNumber = /^\d/.test(token);
    while (!isNumber && parts.at(-1) === 0) parts.pop();
    parts.push(isNumber ? Number(token) : (SYNONYMS.get(token) ?? token));
  }
  return parts;
}

function compareParts(a: Part | undefined, b: Part | undefined): number {
  const left = a ?? (typeof b === 'number' ? 0 : '');
  const right = b ?? (typeof a === 'number' ? 0 : '');
  if (typeof left === 'number') return typeof right === 'number' ? left - right : 1;
  if (typeof right === 'number') return -1;
  return rankOf(left) - rankOf(right) || Number(left > right) - Number(left < right);
}

function rankOf(qualifier: string): number {
  return QUALIFIERS.includes(qualifier) ? QUALIFIERS.indexOf(qualifier) : QUALIFIERS.length;
}
