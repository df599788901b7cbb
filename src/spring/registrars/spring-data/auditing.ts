import type { MergedAnnotation } from '../../../jvm/annotations/merged-annotation';
import { classType } from '../../../jvm/class-summary';
import { suppliedBean, type Need } from '../../definition/bean-definition';
import { decapitalize } from '../../definition/bean-name';
import type { ImportUse } from '../../registration/code-model';
import { registerOnce } from '../../registration/register-once';
import type { Registration } from '../../registration/registration';
import { enablingAnnotations } from '../interface-scan';
import { registerMappingContext } from './jpa';
import { DATA } from './stores';

const ENABLE_AUDITING = /^org\.springframework\.data\..*\.Enable(\w+)Auditing$/;
const JPA_SUPPORT = `${DATA}.jpa.domain.support`;
export const AUDITING_POST_PROCESSOR = `${JPA_SUPPORT}.AuditingBeanFactoryPostProcessor`;

/** `@EnableJpaAuditing` and its kin. Mirrors `AuditingBeanDefinitionRegistrarSupport`; says whether it is one. */
export function enableAuditing(use: ImportUse): boolean {
  const { registration } = use;
  const [annotation] = enablingAnnotations(use);
  const store = annotation && ENABLE_AUDITING.exec(annotation.type)?.[1];
  if (!annotation || !store) return false;
  const isReactive = /^(Reactive|R2dbc)/.test(store);
  const handler = store === 'Jpa' ? 'AuditingHandler' : `${isReactive ? 'Reactive' : ''}IsNewAwareAuditingHandler`;
  registration.register(
    suppliedBean(`${decapitalize(store)}AuditingHandler`, classType(`${DATA}.auditing.${handler}`), {
      infrastructure: true,
      needs: needsOf(annotation, `${DATA}.domain.${isReactive ? 'Reactive' : ''}AuditorAware`),
      cause: annotation.location,
    }),
  );
  if (store === 'Jpa') registerJpaListener(registration);
  return true;
}

function needsOf(annotation: MergedAnnotation, auditorType: string): Need[] {
  const reference = (member: string): Need | undefined => {
    const name = annotation.string(member);
    const [nameLocation] = annotation.locations(member);
    return name
      ? { member, name, timing: 'population', location: nameLocation ?? annotation.location, nameLocation }
      : undefined;
  };
  const { location } = annotation;
  const byType: Need = { member: 'auditorAware', type: classType(auditorType), timing: 'population', optional: true };
  const auditor = reference('auditorAwareRef') ?? { ...byType, location };
  const clock = reference('dateTimeProviderRef');
  return [...(annotation.isUnknown('auditorAwareRef') ? [] : [auditor]), ...(clock ? [clock] : [])];
}

function registerJpaListener(registration: Registration): void {
  registerMappingContext(registration);
  for (const className of [`${JPA_SUPPORT}.AuditingEntityListener`, AUDITING_POST_PROCESSOR]) {
    registerOnce(registration, className, className, { infrastructure: true });
  }
}
