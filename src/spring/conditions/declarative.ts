import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassPath } from '../../jvm/class-path';
import { shortName } from '../../jvm/class-summary';
import type { Environment } from '../environment/environment';
import type { ConditionUse, Verdict } from '../registration/code-model';
import { resourcesAt } from '../registration/property-source';
import { PROFILE } from '../spring-names';
import { onBean } from './on-bean';
import { onBooleanProperty, onExpression, onProperty } from './on-property';
import { allOf, anyOf, negated, NOT_APPLICABLE } from './verdict';

const BOOT = 'org.springframework.boot.autoconfigure.condition.';

/** Boot's conditions, by the annotation that carries each. */
const BY_ANNOTATION: Readonly<Record<string, (use: ConditionUse) => Verdict>> = {
  ConditionalOnClass: (use) =>
    use.registration.memory.recall(`class condition in ${use.element.owner.origin}`, use.annotation, () =>
      onClass(use),
    ),
  ConditionalOnMissingClass: (use) => negated(anyOf(use.annotation.strings().map((name) => classIsPresent(use, name)))),
  ConditionalOnBean: onBean,
  ConditionalOnMissingBean: onBean,
  ConditionalOnSingleCandidate: onBean,
  ConditionalOnProperty: (use) => once(use, use.annotation, onProperty),
  ConditionalOnBooleanProperty: (use) => once(use, use.annotation, onBooleanProperty),
  ConditionalOnProperties: () => NOT_APPLICABLE,
  ConditionalOnBooleanProperties: () => NOT_APPLICABLE,
  ConditionalOnExpression: (use) => once(use, use.annotation.value(), onExpression),
  ConditionalOnResource: (use) =>
    allOf(use.annotation.strings('resources').map((location) => resourceExists(use, location))),
  ConditionalOnWebApplication: onWebApplication,
  ConditionalOnNotWebApplication: (use) => negated(onWebApplication(use)),
  ConditionalOnWarDeployment: onWarDeployment,
  ConditionalOnNotWarDeployment: (use) => negated(onWarDeployment(use)),
  ConditionalOnJndi: () => ({ truth: false, reason: 'an application that runs by itself has no JNDI' }),
  ConditionalOnCloudPlatform: onCloudPlatform,
  ConditionalOnThreading: onThreading,
  ConditionalOnJava: onJava,
};

const BY_TYPE = new Map(Object.entries(BY_ANNOTATION).map(([name, evaluate]) => [BOOT + name, evaluate])).set(
  PROFILE,
  onProfile,
);

const READ_ALL = /\.(Profile|ConditionalOn((Missing)?(Class|Bean)|SingleCandidate|(Boolean)?Property|Resource))$/;

type OnProperties = (annotation: MergedAnnotation, environment: Environment) => Verdict;

/** The conditions that rest on properties alone, by their annotations. */
export const ON_PROPERTIES: ReadonlyMap<string, OnProperties> = new Map([
  [`${BOOT}ConditionalOnProperty`, onProperty],
  [`${BOOT}ConditionalOnBooleanProperty`, onBooleanProperty],
  [`${BOOT}ConditionalOnExpression`, onExpression],
]);

/** The conditions that their annotations describe in full. Undefined for any other. */
export function declarativeCondition(use: ConditionUse): Verdict | undefined {
  const { annotation } = use;
  const evaluate = BY_TYPE.get(annotation.type);
  if (!evaluate) return undefined;
  if (isShadowed(use)) return NOT_APPLICABLE;
  const unknown = use.element.owner.origin === 'workspace' && annotation.hasUnknown();
  if (!unknown) return evaluate(use);
  return { truth: 'unknown', reason: `a constant in \`@${shortName(annotation.type)}\` could not be followed` };
}

/** Most conditions read only the nearest annotation of their type. */
function isShadowed({ annotation, element }: ConditionUse): boolean {
  const nearest = element.annotations.find(({ type }) => type === annotation.type);
  return nearest !== undefined && nearest !== annotation && !READ_ALL.test(annotation.type);
}

/** A class is judged when scanned, when parsed and when registered, and many share one expression. */
function once({ annotation, registration }: ConditionUse, key: unknown, evaluate: OnProperties): Verdict {
  const { verdicts, environment } = registration;
  let verdict = verdicts.get(key);
  if (!verdict) verdicts.set(key, (verdict = evaluate(annotation, environment)));
  return verdict;
}

/** Of several `@Profile`s on one element, any is enough. Mirrors `ProfileCondition`. */
function onProfile({ element, annotation, registration }: ConditionUse): Verdict {
  const { environment } = registration;
  const expressions = element.annotations
    .filter(({ type }) => type === PROFILE)
    .flatMap((profile) => profile.strings());
  if (element.owner.origin === 'workspace') {
    for (const name of expressions.flatMap((expression) => expression.match(/[^\s!&|()]+/g) ?? []))
      registration.namedProfiles.add(name);
  }
  const truth = environment.acceptsProfiles(expressions);
  const shown = expressions.map((expression) => `\`${expression}\``).join(' or ');
  if (truth === 'malformed') {
    const message = `The profile expression ${shown} is malformed: it must not be empty, nor mix \`&\` and \`|\` without parentheses.`;
    registration.invalid({ message, type: element.owner, location: annotation.location });
    return { truth: 'unknown', reason: 'its profile expression is malformed' };
  }
  if (truth === 'unknown') return { truth, reason: environment.profilesUnknown ?? 'the active profiles are not known' };
  const active = environment.profiles.map((profile) => `\`${profile}\``).join(', ');
  return {
    truth,
    reason: `the profile ${shown} ${truth ? 'matches' : 'does not match'} the active ${active}`,
    remedy: `the profile ${shown} were active`,
  };
}

function onClass(use: ConditionUse): Verdict {
  const { annotation } = use;
  return allOf([...annotation.classes(), ...annotation.strings('name')].map((name) => classIsPresent(use, name)));
}

/**
 * A library's condition takes a class that is not found as absent even while libraries are missing. Otherwise one
 * missing jar would put all of Boot in doubt; and in that state no library bean's absence counts as a fault anyway.
 */
function classIsPresent({ registration: { classPath, hierarchy }, element }: ConditionUse, name: string): Verdict {
  if (element.owner.origin === 'workspace' && mayBeCompiled(classPath, name))
    return { truth: 'unknown', reason: `only the compiler knows whether there is a \`${name}\`` };
  const present = classPath.isPresent(name) ?? (element.owner.origin === 'workspace' ? 'unknown' : false);
  const shown = `\`${shortName(name)}\``;
  if (present === 'unknown') return { truth: present, reason: `a missing library may hold ${shown}` };
  const lacking =
    present && classPath.missing.length === 0 && classPath.find(name)?.origin === 'library'
      ? hierarchy.supertypes(name).unresolved
      : undefined;
  if (present && (!lacking || classPath.isPresent(lacking)))
    return { truth: true, reason: `${shown} is on the class path` };
  return {
    truth: false,
    reason: `${shown} is not on the class path`,
    remedy: `\`${lacking ?? name}\` were on the class path`,
  };
}

/** An array, or a class within one of the workspace's that its source does not declare. */
function mayBeCompiled(classPath: ClassPath, name: string): boolean {
  const [top = '', inner] = name.split('$');
  return (
    name.startsWith('[') ||
    (inner !== undefined && !classPath.find(name) && classPath.find(top)?.origin === 'workspace')
  );
}

/** A class file or a folder, which no container lists as a resource. */
function isClassOrFolder(classPath: ClassPath, location: string): boolean {
  const path = location.replace(/^classpath:/, '').replace(/^\/|\/$/g, '');
  const dotted = path.replaceAll('/', '.');
  if (path.endsWith('.class')) return classPath.isPresent(dotted.slice(0, -'.class'.length)) !== false;
  if (!/^[\w/-]+$/.test(path)) return false;
  return classPath.containers.some((each) => each.resourcesUnder(path).length + each.outlinesUnder(dotted).length > 0);
}

function resourceExists({ registration, element }: ConditionUse, written: string): Verdict {
  const location = registration.environment.resolvePlaceholders(written);
  const found = location.kind === 'resolved' ? resourcesAt(registration, location.text) : undefined;
  if (location.kind === 'resolved' && found?.length === 0 && isClassOrFolder(registration.classPath, location.text))
    return { truth: true, reason: `\`${written}\` exists` };
  const mayBeElsewhere = element.owner.origin === 'workspace' && registration.classPath.missing.length > 0;
  if (!found || (found.length === 0 && mayBeElsewhere))
    return { truth: 'unknown', reason: `\`${written}\` may or may not exist` };
  return {
    truth: found.length > 0,
    reason: `\`${written}\` ${found.length ? 'exists' : 'does not exist'}`,
    remedy: `\`${written}\` existed`,
  };
}

/** Boot goes by whether there is a servlet context before the server starts. */
function onWarDeployment({ registration: { root, web } }: ConditionUse): Verdict {
  return web === 'servlet' && root.hasServer === false
    ? { truth: true, reason: 'the test has a mock servlet context' }
    : { truth: false, reason: 'the application runs its own server' };
}

function onWebApplication({ annotation, registration: { web, classPath }, element }: ConditionUse): Verdict {
  if (web === 'none' && classPath.missing.length > 0 && element.owner.origin === 'workspace') {
    return { truth: 'unknown', reason: 'a missing library may make this a web application' };
  }
  const wanted = annotation.constant('type')?.toLowerCase() ?? 'any';
  return {
    truth: wanted === 'any' ? web !== 'none' : web === wanted,
    reason: web === 'none' ? 'this is no web application' : `this is a ${web} web application`,
    remedy: `this were a ${wanted === 'any' ? '' : `${wanted} `}web application`,
  };
}

function onCloudPlatform({ annotation, registration, element }: ConditionUse): Verdict {
  const platform = annotation.constant() ?? '';
  const lookup = registration.environment.property('spring.main.cloud-platform');
  if (lookup.kind === 'found') {
    return {
      truth: lookup.value.toUpperCase().replaceAll('-', '_') === platform,
      reason: `the platform is \`${lookup.value}\``,
    };
  }
  if (element.owner.origin === 'workspace')
    return { truth: 'unknown', reason: 'the platform is known only where the application runs' };
  return { truth: false, reason: 'no cloud platform is configured' };
}

function onThreading({ annotation, registration }: ConditionUse): Verdict {
  const key = 'spring.threads.virtual.enabled';
  const lookup = registration.environment.property(key);
  const enabled = lookup.kind === 'found' && lookup.value.toLowerCase() === 'true';
  if (lookup.kind === 'unknown') return { truth: 'unknown', reason: lookup.reason };
  const virtual = enabled && (registration.root.module.javaVersion ?? 21) >= 21;
  const verdict = {
    truth: virtual,
    reason: `virtual threads are ${virtual ? 'on' : 'off'}`,
    remedy: `\`${key}\` were true`,
  };
  return annotation.constant() === 'VIRTUAL' ? verdict : negated(verdict);
}

const NUMBERS =
  'ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE THIRTEEN FOURTEEN FIFTEEN SIXTEEN SEVENTEEN EIGHTEEN NINETEEN TWENTY'.split(
    ' ',
  );

/** The build's Java version is only the least that the application can run on. */
function onJava({ annotation, registration, element }: ConditionUse): Verdict {
  const wanted = (annotation.constant() ?? '').split('_').reduce((sum, word) => sum + NUMBERS.indexOf(word) + 1, 0);
  const reached =
    (registration.root.module.javaVersion ?? (registration.version.jakartaAnnotations ? 17 : 8)) >= wanted;
  if (!reached && element.owner.origin === 'workspace')
    return { truth: 'unknown', reason: `it may or may not run on Java ${wanted}` };
  const verdict = { truth: reached, reason: `the build is ${reached ? 'for' : 'for less than'} Java ${wanted}` };
  return annotation.constant('range') === 'OLDER_THAN' ? negated(verdict) : verdict;
}
