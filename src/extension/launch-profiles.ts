export interface LaunchProfiles {
  readonly name: string;
  readonly profiles: readonly string[];
}

const OPTION = /(?:--|-D)(?:spring\.profiles\.active|spring-boot\.run\.profiles)=["']?([^\s"']+)/;

/** The profiles that each configuration of `launch.json` starts Spring with. */
export function launchProfiles(configurations: unknown): LaunchProfiles[] {
  if (!Array.isArray(configurations)) return [];
  return configurations.flatMap((configuration) => {
    // In Spring's order of precedence.
    const active: unknown =
      optionIn(configuration?.args) ?? optionIn(configuration?.vmArgs) ?? configuration?.env?.SPRING_PROFILES_ACTIVE;
    // A variable such as `${input:profile}` has no value until the launch.
    if (typeof active !== 'string' || active.includes('${')) return [];
    const profiles = active.split(/[\s,]+/).filter(Boolean);
    return profiles.length > 0 ? [{ name: String(configuration.name ?? ''), profiles }] : [];
  });
}

function optionIn(args: unknown): string | undefined {
  return OPTION.exec([args].flat().join(' '))?.[1];
}
