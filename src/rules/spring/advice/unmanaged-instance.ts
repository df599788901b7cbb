import type { Body, Value } from '../../../jvm/body';
import { hasModifier, shortName } from '../../../jvm/class-summary';
import { erasure } from '../../../jvm/types/java-type';
import type { Problem } from '../../../model/problem';
import { BEAN } from '../../../spring/spring-names';
import { code } from '../finding';
import { simpleName } from '../fixes/fix-context';
import { advice, type InjectedMember, type Subject, type Survey } from './survey';

const HANDS_OVER = /^(?:autowireBean|configureBean|initializeBean|processInjection|registerBean)/;

export function unmanagedInstance(survey: Survey): Problem[] {
  const reliance = new Map<string, InjectedMember>();
  for (const { type, members } of survey.injectors) {
    // AspectJ injects into a `@Configurable` wherever it is created.
    if (type.annotations.some((annotation) => annotation.type.endsWith('.Configurable'))) continue;
    const needed = members.find(
      ({ member, annotation }) => !hasModifier(member, 'static') && annotation.values.required !== false,
    );
    if (needed) reliance.set(type.name, needed);
  }
  const names = [...reliance.keys()].map(simpleName);
  return survey.parts.flatMap(({ sources, reflection }) =>
    [...new Set(names.flatMap((name) => sources.creating(name)))].flatMap((type) =>
      creationsIn({ type, reflection }, reliance),
    ),
  );
}

function creationsIn({ type, reflection }: Subject, reliance: ReadonlyMap<string, InjectedMember>): Problem[] {
  const { classPath, annotations } = reflection;
  const hasBeanMethods = annotations.methodsWith(type, BEAN).length > 0;
  const bodies = [...type.constructors, ...type.methods].map((method) => classPath.body(type, method));
  return [...bodies, classPath.staticInitializer(type)].flatMap((body) =>
    (body?.steps ?? []).flatMap((step, index) => {
      const needed = step.kind === 'new' && reliance.get(erasure(step.type));
      if (!body || !needed || isWiredLater(body, index, needed, hasBeanMethods)) return [];
      const message = `This ${code(shortName(erasure(step.type)))} is made with ${code('new')}, so Spring does not inject ${code(needed.member.name)} into it.`;
      return advice('unmanaged-instance', step.location, message);
    }),
  );
}

/** The object may become a bean or be handed to the container, or its maker sets the member itself. */
function isWiredLater(
  { steps, returns }: Body,
  index: number,
  { member }: InjectedMember,
  hasBeanMethods: boolean,
): boolean {
  const isIt = (value: Value | undefined): boolean => {
    if (value?.kind === 'result') return value.step === index;
    return (
      (value?.kind === 'choice' && value.options.some(isIt)) || (value?.kind === 'lambda' && value.returns.some(isIt))
    );
  };
  const setter = `set${member.name}`.toLowerCase();
  return (
    (hasBeanMethods && returns.some(isIt)) ||
    steps.some((step) => {
      if (step.kind !== 'call') return false;
      const setsMember = step.name === member.name || step.name.toLowerCase() === setter;
      return (setsMember && isIt(step.receiver)) || (HANDS_OVER.test(step.name) && step.args.some(isIt));
    })
  );
}
