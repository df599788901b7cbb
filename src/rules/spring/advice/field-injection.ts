import { hasModifier } from '../../../jvm/class-summary';
import type { Problem } from '../../../model/problem';
import { VALUE } from '../../../spring/spring-names';
import { code } from '../finding';
import { injectThroughConstructor } from './constructor-injection';
import { advice, isField, type Survey } from './survey';

/** An abstract class is left alone: its subclasses would all have to pass its dependencies up. */
export function fieldInjection(survey: Survey): Problem[] {
  return survey.injectors
    .filter((injector) => !hasModifier(injector.type, 'abstract') && survey.isManaged(injector))
    .flatMap((injector) =>
      injector.members.flatMap(({ member, annotation }) => {
        if (!isField(member) || hasModifier(member, 'static') || annotation.type === VALUE) return [];
        const message = `${code(member.name)} is injected into a field, so it cannot be final and a test needs a container or reflection to set it.`;
        return advice('field-injection', member.location, message, () =>
          injectThroughConstructor(member, injector, survey),
        );
      }),
    );
}
