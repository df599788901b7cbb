import type { Step } from '../../jvm/body';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import type { Registration } from '../registration/registration';
import { addDevToolsDefaults } from './dev-tools';
import { evaluateInitializer } from './evaluation/evaluate';
import { classNames, factories } from './listings';

const INITIALIZER = 'org.springframework.context.ApplicationContextInitializer';
const ENVIRONMENT_POST_PROCESSORS = [
  'org.springframework.boot.env.EnvironmentPostProcessor',
  'org.springframework.boot.EnvironmentPostProcessor',
];

/** What Boot's own hooks do is in the environment and among the application's singletons already. */
const BOOTS_OWN = /^org\.springframework\.boot\.(?!devtools\.restart\.)/;

const PUTS_KEY = /^(put|putIfAbsent|setProperty|singletonMap|of)$/;
const ADDS_SOURCE = /^add(First|Last|Before|After)$/;
const LOADS_FILE = /^(load|loadProperties|loadAllProperties|fillProperties|getObject)$/;

/** The classes in `spring.factories` that `SpringApplication` runs before it loads any definition. */
export function runStartUpHooks(registration: Registration): void {
  addDevToolsDefaults(registration);
  for (const type of hooks(registration, ENVIRONMENT_POST_PROCESSORS)) noteProperties(registration, type);
  const configured = registration.environment.list('context.initializer.classes');
  for (const type of hooks(registration, [INITIALIZER], configured === 'unknown' ? [] : configured)) {
    const description = `the initialiser \`${shortName(type.name)}\``;
    const { location } = type;
    if (
      registration.within({ registeredBy: { message: description, location } }, () =>
        evaluateInitializer(type, registration),
      )
    )
      continue;
    registration.opaque.add({ description, type, location });
    noteProperties(registration, type);
  }
}

function hooks(registration: Registration, keys: readonly string[], more: readonly string[] = []): ClassSummary[] {
  return [...classNames(keys.flatMap((key) => factories(registration, key))), ...more]
    .filter((name) => !BOOTS_OWN.test(name))
    .flatMap((name) => registration.classPath.find(name) ?? []);
}

/**
 * Puts in doubt the keys that a hook's code sets. The workspace's own may also add keys that it does not name; a
 * library's is taken not to, unless it reads a file, since all of Boot's conditions would be unknown for it.
 */
function noteProperties({ classPath, environment }: Registration, type: ClassSummary): void {
  const bodies = [...type.methods.map((method) => classPath.body(type, method)), classPath.staticInitializer(type)];
  const steps = bodies.flatMap((body) => body?.steps ?? []);
  const calls = (pattern: RegExp): Step[] => steps.filter((step) => step.kind === 'call' && pattern.test(step.name));
  const keys = calls(PUTS_KEY).map(firstText);
  const named = keys.filter((key) => key !== undefined);
  const addsUnnamed =
    type.origin === 'workspace'
      ? calls(LOADS_FILE).length > 0 || named.length === 0 || named.length < keys.length
      : calls(LOADS_FILE).length > 0 && !type.name.startsWith('org.springframework.');
  const reason = `\`${shortName(type.name)}\` sets properties in code`;
  if (addsUnnamed && calls(ADDS_SOURCE).length > 0) environment.addUnknownSource(reason);
  else if (named.length > 0) environment.addUnknownSource(reason, named);
}

function firstText(step: Step): string | undefined {
  const [first] = step.kind === 'call' ? step.args : [];
  return first?.kind === 'literal' && typeof first.value === 'string' ? first.value : undefined;
}
