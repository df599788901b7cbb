import type { Annotation, ClassSummary, Field, Method, SourceContainer } from '../../../jvm/class-summary';
import type { FileSystem } from '../../../model/host';
import type { Location } from '../../../model/location';
import type { ADVICE_CODES, Fix, Problem } from '../../../model/problem';
import type { Evaluation } from '../../../spring/evaluate';
import type { Reflection } from '../../../spring/reflection';
import { AUTOWIRED, COMPONENT, VALUE } from '../../../spring/spring-names';

/** One module. */
export interface Part {
  readonly sources: SourceContainer;
  readonly tests: SourceContainer;
  readonly reflection: Reflection;
}

export interface Subject {
  readonly type: ClassSummary;
  readonly reflection: Reflection;
}

export interface InjectedMember {
  readonly member: Field | Method;
  readonly annotation: Annotation;
}

export interface Injector extends Subject {
  /** Its own fields and methods that ask for injection; at least one. */
  readonly members: readonly InjectedMember[];
}

const INJECTION_WORDS = ['Autowired', 'Inject', 'Resource', 'Value'];

/** What the kinds of advice need to know of a workspace. Only files that hold a telling word are parsed for it. */
export class Survey {
  /** The classes whose fields or methods ask for injection. */
  readonly injectors: readonly Injector[];
  /** The workspace classes of the applications' beans, by name. */
  readonly beans = new Map<string, Subject>();

  constructor(
    readonly parts: readonly Part[],
    readonly applications: readonly Evaluation[],
    readonly files: FileSystem,
  ) {
    this.injectors = parts.flatMap(({ sources, reflection }) =>
      [...new Set(INJECTION_WORDS.flatMap((word) => sources.mentioning(word)))]
        .map((type) => ({ type, reflection, members: injectedMembers({ type, reflection }) }))
        .filter(({ type, members }) => members.length > 0 && !type.damaged),
    );
    for (const { registration } of applications) {
      for (const bean of [
        ...registration.registry.all(),
        ...registration.inactive.map(({ definition }) => definition),
      ]) {
        if (bean.origin !== 'workspace' || bean.type.kind !== 'class' || this.beans.has(bean.type.name)) continue;
        const type = registration.classPath.find(bean.type.name);
        if (type?.location) this.beans.set(type.name, { type, reflection: registration });
      }
    }
  }

  isManaged({ type, reflection: { annotations, standard } }: Subject): boolean {
    return this.beans.has(type.name) || [COMPONENT, ...standard.component].some((name) => annotations.has(type, name));
  }

  mentioning(identifier: string): Subject[] {
    return this.parts.flatMap(({ sources, reflection }) =>
      sources.mentioning(identifier).map((type) => ({ type, reflection })),
    );
  }
}

export function injectedMembers({ type, reflection: { standard } }: Subject): InjectedMember[] {
  const asks = (name: string): boolean =>
    name === AUTOWIRED || name === VALUE || standard.inject.includes(name) || standard.resource.includes(name);
  const members: InjectedMember[] = [];
  const methods = type.methodAnnotations?.some(asks) === false ? [] : type.methods;
  for (const member of [...type.fields, ...methods]) {
    const annotation = member.annotations.find((each) => asks(each.type));
    if (annotation) members.push({ member, annotation });
  }
  return members;
}

export function isField(member: Field | Method): member is Field {
  return 'type' in member;
}

export function advice(
  code: (typeof ADVICE_CODES)[number],
  location: Location | undefined,
  message: string,
  fixes?: () => readonly Fix[],
): Problem[] {
  return location ? [{ code, severity: 'info', message, location, contexts: [], related: [], fixes }] : [];
}
