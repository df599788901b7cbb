/** The `-Akey=value` options among javac's arguments. */
export function processorOptionsIn(compilerArguments: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    compilerArguments.flatMap((argument) => {
      const [, key, value = ''] = /^-A([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
      return key === undefined ? [] : [[key, value]];
    }),
  );
}

/** The `-Dkey=value` options among a JVM's arguments. */
export function systemPropertiesIn(jvmArguments: readonly string[]): [key: string, value: string][] {
  return jvmArguments.flatMap((argument) => {
    const [, key, value = ''] = /^-D([^=]+)(?:=(.*))?$/s.exec(argument.replaceAll('"', '')) ?? [];
    return key === undefined ? [] : [[key, value]];
  });
}

/** 8 for `1.8`, 17 for `17.0.2`. */
export function javaRelease(version: string | undefined): number | undefined {
  const release = /^(?:1\.)?(\d+)/.exec(version ?? '')?.[1];
  return release === undefined ? undefined : Number(release);
}
