import type { Resource } from '../../jvm/class-summary';

/** Stands for the `@` of a token whose value the build does not tell. It is legal at the start of a YAML scalar. */
const UNKNOWN_MARK = '\uE000';
const UNKNOWN_TOKEN = /\uE000([\w.-]+)\uE000/;

/**
 * The text as the build leaves it. A `@token@` with no known value is marked rather than left, even where the build
 * is not known to filter: plugins and Gradle's `ReplaceTokens` supply values that no build file shows.
 * `asked` collects what the build answered.
 */
export function filteredText(resource: Resource, asked?: Map<string, string | undefined>): string {
  const singleLine = (key: string): string | undefined => {
    const value = resource.buildProperty?.(key);
    asked?.set(key, value);
    return value === undefined || /[\r\n]/.test(value) ? undefined : value;
  };
  const text = resource
    .text()
    .replace(/(?<![\w.-])@([\w.-]+)@|@([\w.-]+)@/g, (token, alone: string | undefined, embedded: string) =>
      alone === undefined
        ? (singleLine(embedded) ?? token)
        : (singleLine(alone) ?? UNKNOWN_MARK + alone + UNKNOWN_MARK),
    );
  // Boot's parent POM defines this property, and turns Maven's own `${…}` delimiters off.
  if (singleLine('resource.delimiter') !== undefined || !resource.buildProperty) return text;
  return text.replace(/\$\{([\w.-]+)\}/g, (token, key: string) => singleLine(key) ?? token);
}

/** Why a value from {@link filteredText} is unknown, if it is. */
export function unfilteredReason(value: string): string | undefined {
  const token = value.includes(UNKNOWN_MARK) ? UNKNOWN_TOKEN.exec(value) : null;
  return token ? `the build replaces \`@${token[1]}@\` with a value that its files do not give` : undefined;
}
