import type { Call, Step, Value } from '../../jvm/body';
import { packageOf, type ClassSummary } from '../../jvm/class-summary';
import type { ImportUse } from '../registration/code-model';
import { registerOnce } from '../registration/register-once';
import type { Registration } from '../registration/registration';
import { enablingAnnotations, proxyBean, scanInterfaces, type Found } from './interface-scan';
import { bodyOf, textOf } from './method-constant';

const REGISTRY = 'org.springframework.web.service.registry';
const IMPORT_HTTP_SERVICES = `${REGISTRY}.ImportHttpServices`;
const HTTP_EXCHANGE = 'org.springframework.web.service.annotation.HttpExchange';
const DEFAULT_GROUP = 'default';
const DECLARING_CALLS = ['register', 'registerTypeNames', 'detectInBasePackages'];

interface Group {
  readonly name: string;
  readonly types: readonly string[];
  readonly packages: readonly string[];
  readonly uncertain?: string;
}

/** Mirrors `AbstractHttpServiceRegistrar`. Says whether the registrar is one, and one whose groups can be read. */
export function registerHttpServices(use: ImportUse): boolean {
  const { registration, className } = use;
  const isImported = enablingAnnotations(use).some(({ type }) => type.startsWith(IMPORT_HTTP_SERVICES));
  if (!isImported && !registration.hierarchy.isSubclass(className, `${REGISTRY}.AbstractHttpServiceRegistrar`)) {
    return false;
  }
  const groups = isImported ? importedGroups(use) : codedGroups(use);
  if (!groups) return false;
  registerOnce(registration, 'httpServiceProxyRegistry', `${REGISTRY}.HttpServiceProxyRegistry`);
  for (const group of groups) {
    for (const { type, uncertain = group.uncertain } of servicesOf(registration, group)) {
      const name = `${group.name}#${type.name}`;
      if (!registration.registry.get(name)) registration.register(proxyBean(name, { type, uncertain }, {}));
    }
  }
  return true;
}

export function isHttpService({ annotations, hierarchy }: Registration, type: ClassSummary): boolean {
  return hierarchy.ancestry(type.name).some((owner) => annotations.methodsWith(owner, HTTP_EXCHANGE).length > 0);
}

function servicesOf(registration: Registration, { types, packages }: Group): Found[] {
  const { classPath } = registration;
  return [
    ...types.flatMap((name) => classPath.find(name) ?? []).map((type) => ({ type })),
    ...scanInterfaces(registration, {
      role: 'http-service',
      packages,
      accepts: (type) => isHttpService(registration, type),
    }),
  ];
}

function importedGroups({ registration, importer }: ImportUse): Group[] | undefined {
  const imports = registration.annotations.all(importer, IMPORT_HTTP_SERVICES);
  if (imports.some((each) => each.isUnknown('group') || each.isUnknown('basePackages'))) return undefined;
  return imports.map((annotation) => ({
    name: annotation.string('group') ?? DEFAULT_GROUP,
    types: annotation.classes('types'),
    packages: [...annotation.strings('basePackages'), ...annotation.classes('basePackageClasses').map(packageOf)],
  }));
}

/** Reads chains such as `registry.forGroup("a").register(A.class).detectInBasePackages("b")`. */
function codedGroups({ registration, className }: ImportUse): Group[] | undefined {
  const body = bodyOf(registration, className, 'registerHttpServices');
  const calls = body?.steps.filter((step) => step.kind === 'call') ?? [];
  const handsOnRegistry = calls.some(({ args }) => args.some((arg) => arg.kind === 'parameter' && arg.index === 0));
  if (!body || body.incomplete || handsOnRegistry) return undefined;
  const groups = calls.filter(({ name }) => DECLARING_CALLS.includes(name)).map((call) => groupOf(call, body.steps));
  return groups.length > 0 && groups.every((group) => group !== undefined) ? groups : undefined;
}

function groupOf(call: Call, steps: readonly Step[]): Group | undefined {
  const name = groupNameOf(call, steps);
  const values = call.args.flatMap((arg): readonly Value[] => (arg.kind === 'array' ? arg.items : [arg]));
  const texts = values.flatMap((value) => textOf(value) ?? []);
  if (name === undefined || texts.length < values.length) return undefined;
  const uncertain = call.conditional || call.deferred ? 'a branch of the registrar decides' : undefined;
  if (call.name !== 'detectInBasePackages') return { name, types: texts, packages: [], uncertain };
  const packages = values[0]?.kind === 'class' ? texts.map(packageOf) : texts;
  return { name, types: [], packages, uncertain };
}

function groupNameOf(call: Call, steps: readonly Step[]): string | undefined {
  for (let at: Step | undefined = call; at?.kind === 'call';) {
    if (at.name === 'forDefaultGroup') return DEFAULT_GROUP;
    if (at.name === 'forGroup') return textOf(at.args[0]);
    at = at.receiver?.kind === 'result' ? steps[at.receiver.step] : undefined;
  }
  return undefined;
}
