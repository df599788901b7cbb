export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** Without the packages of a class's name or the folders of a file's. */
export function shortName(name: string): string {
  if (/\.(?:xml|[cm]?tsx?)$/.test(name)) return name.split('/').slice(-2).join('/');
  return name.replace(/\b(?:[a-z_][\w$]*\.)+(?=[A-Z])/g, '');
}

/** Among `com.acme.shop` and `com.acme.shop.web`, the second is `shop.web`. */
export function withoutSharedPackage(name: string, all: readonly string[]): string {
  const segments = name.split('.');
  const isShared = (length: number): boolean => {
    const prefix = `${segments.slice(0, length).join('.')}.`;
    return all.every((other) => `${other}.`.startsWith(prefix));
  };
  return segments.filter((_segment, index) => index + 2 > segments.length || !isShared(index + 2)).join('.');
}

/** Labels draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** Notifications turn `[text](command:id)` into a link that runs the command. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
