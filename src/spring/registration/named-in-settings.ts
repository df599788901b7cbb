import { perRegistration } from './derived';
import type { Registration } from './registration';

/** The values of properties that could be the name of a class or a package. */
export const dottedSettings = perRegistration(({ environment }): readonly string[] =>
  environment.keys().flatMap((key) => {
    const lookup = environment.property(key);
    return lookup.kind === 'found' && /\w\.\w/.test(lookup.value) ? [lookup.value] : [];
  }),
);

/** Code may then be told to make one. */
export function isNamedInSettings(registration: Registration, className: string): boolean {
  return dottedSettings(registration).some((value) => value.includes(className));
}
