import type { Call } from '../../../jvm/body';
import { hasModifier, shortName } from '../../../jvm/class-summary';
import type { Problem } from '../../../model/problem';
import { code } from '../finding';
import { advice, type Subject, type Survey } from './survey';

const BEAN_FACTORY = 'org.springframework.beans.factory.BeanFactory';

/** Only where the bean is known as the code is written: a lookup by a computed name or type has no injected form. */
export function serviceLocator(survey: Survey): Problem[] {
  return survey
    .mentioning('getBean')
    .filter((subject) => survey.isManaged(subject))
    .flatMap(lookupsIn)
    .flatMap(({ call, wanted }) => {
      const message = `${code('getBean')} hides the dependency on ${code(wanted)}. Inject it, or an ${code('ObjectProvider')} if it is needed late or anew.`;
      return advice('service-locator', call.location, message);
    });
}

function lookupsIn({ type, reflection: { classPath, hierarchy } }: Subject): { call: Call; wanted: string }[] {
  return [...type.constructors, ...type.methods]
    .filter((method) => !hasModifier(method, 'static'))
    .flatMap((method) => classPath.body(type, method)?.steps ?? [])
    .flatMap((call) => {
      if (call.kind !== 'call' || call.name !== 'getBean' || !hierarchy.isSubclass(call.owner ?? '', BEAN_FACTORY))
        return [];
      const [first] = call.args;
      if (first?.kind === 'class') return [{ call, wanted: shortName(first.name) }];
      return first?.kind === 'literal' ? [{ call, wanted: String(first.value) }] : [];
    });
}
