import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { doubtPropertiesOf } from './code-properties';
import type { Registration } from './registration';

/** Notes code that runs before any definition is loaded and is not evaluated: it may set properties and register beans. */
export function noteEarlyHook(registration: Registration, role: 'initialiser' | 'listener', type: ClassSummary): void {
  const description = `the ${role} \`${shortName(type.name)}\``;
  registration.opaque.add({ description, type, location: type.location, isEarly: true });
  doubtPropertiesOf(registration, type);
}
