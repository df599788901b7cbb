const TRUE = /^(yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const NULL = /^(~|null|Null|NULL|)$/;
const INTEGER = /^[-+]?(0b_*[01][01_]*|0_*[0-7][0-7_]*|0|[1-9][0-9_]*(:[0-5]?[0-9])*|0x_*[0-9a-fA-F][0-9a-fA-F_]*)$/;
const FLOAT = /^[-+]?([0-9][0-9_]*(\.[0-9_]*([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)|\.[0-9_]+([eE][-+]?[0-9]+)?)$/;
const LONGEST_NUMBER = 1024;

/**
 * The text of an unquoted scalar that SnakeYAML, which follows YAML 1.1, reads as something other than a string:
 * `off` is `false`, `010` is `8`, `1.10` is `1.1`. Boot leaves timestamps alone and makes null empty.
 */
export function typedScalar(source: string): string | undefined {
  if (source.length > LONGEST_NUMBER) return undefined;
  if (NULL.test(source)) return '';
  if (TRUE.test(source)) return 'true';
  if (FALSE.test(source)) return 'false';
  if (INTEGER.test(source)) return integerText(source.replaceAll('_', ''));
  if (FLOAT.test(source)) return doubleText(Number(source.replaceAll('_', '')));
  return undefined;
}

/** A key that is no string, such as `404` or `on`, becomes an index. `typed` is its {@link typedScalar}. */
export function keyName(source: string, typed: string | undefined): string {
  return typed === undefined ? source : `[${typed || 'null'}]`;
}

function integerText(source: string): string {
  const digits = source.replace(/^[-+]/, '').replace(/^0(?=\d)/, '0o');
  const value = digits.split(':').reduce((total, part) => total * 60n + BigInt(part), 0n);
  return String(source[0] === '-' ? -value : value);
}

/** As `Double.toString`. */
function doubleText(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return Number.isInteger(value) ? value.toFixed(1) : String(value);
  return value
    .toExponential()
    .replace(/^(-?\d)e/, '$1.0e')
    .replace(/e\+?/, 'E');
}
