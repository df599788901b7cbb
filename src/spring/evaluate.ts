import { classType, shortName } from '../jvm/class-summary';
import { OBJECT } from '../jvm/types/java-type';
import type { ContextSettings } from '../model/analyser';
import type { Host } from '../model/host';
import { bootModels } from './boot/boot-models';
import { Creation } from './creation/creation';
import { suppliedBean, type BeanDefinition } from './definition/bean-definition';
import type { Environment } from './environment/environment';
import { loadEnvironment, type LoadedEnvironment } from './environment/load-environment';
import type { Fault } from './fault';
import { findFaults } from './faults/find-faults';
import type { Reflection } from './reflection';
import { registrarModels } from './registrars/registrar-models';
import { completeDefinitions, registerDefinitions } from './registration/register-definitions';
import { Registration } from './registration/registration';
import type { Root } from './roots/root';
import { ASSUMED_BOOT } from './versions';
import { xmlModels } from './xml/load-xml';

/** One context, started on paper. */
export interface Evaluation extends Registered {
  readonly creation: Creation;
  readonly faults: readonly Fault[];
}

export interface EvaluationRequest {
  readonly root: Root;
  readonly reflection: Reflection;
  readonly settings: ContextSettings;
  readonly host: Pick<Host, 'files' | 'cache'>;
  readonly parent?: Registration;
}

/** A context whose definitions are all registered, and none of whose beans is created. */
export interface Registered {
  readonly registration: Registration;
  readonly loaded: LoadedEnvironment;
  /** What the config files would say if this were the chosen profile. */
  readonly environmentWith: (profile: string) => Environment;
}

/**
 * The first half of `refresh()`: builds the environment and registers the definitions. `basis` is what {@link begin}
 * gave for the root's basis. It is of no use if it has a fault, which each test must hear of in its own file.
 */
export function register(request: EvaluationRequest, basis?: Registered): Registered {
  const registered =
    basis?.registration.faults.length === 0
      ? { ...basis, registration: basis.registration.copyFor(request.root) }
      : begin(request);
  const { registration } = registered;
  completeDefinitions(registration);
  // The index by type rests on the code of factory beans, and must be known to.
  registration.registry.index();
  return registered;
}

/** As much of {@link register} as tests can share that differ only in their mocks. */
export function begin(request: EvaluationRequest): Registered {
  const { root, reflection, settings, host, parent } = request;
  const loaded = environmentOf(request);
  const registration = new Registration({
    root,
    reflection,
    environment: loaded.environment,
    files: host.files,
    models: [...(root.models ? [root.models] : []), xmlModels, registrarModels, bootModels],
    parent,
  });
  registerDefinitions(registration, settings.externalBeans ?? []);
  const others = new Map<string, Environment>();
  const environmentWith = (profile: string): Environment => {
    const environment =
      others.get(profile) ?? environmentOf({ ...request, settings: { ...settings, profiles: [profile] } }).environment;
    others.set(profile, environment);
    return environment;
  };
  return { registration, loaded, environmentWith };
}

/** The second half: creates the beans. */
export function create({ registration, loaded, environmentWith }: Registered): Evaluation {
  const creation = new Creation(registration, { afterStart: afterStart(registration.root) });
  const faults = findFaults(registration, creation);
  return {
    registration,
    loaded,
    environmentWith,
    creation,
    faults: [
      ...faults,
      ...loaded.faults.map((fault): Fault => ({ ...fault, when: fault.unproven ? 'unproven' : 'start-up' })),
    ],
  };
}

/** The profiles that a context's code and files name. */
export function namedProfiles({ registration, loaded }: Registered): string[] {
  return [...new Set([...registration.namedProfiles, ...loaded.namedProfiles])].sort();
}

function environmentOf({ root, reflection, settings, host }: EvaluationRequest): LoadedEnvironment {
  return loadEnvironment({
    files: host.files,
    cache: host.cache,
    classPath: reflection.classPath,
    moduleDir: root.module.dir,
    bootVersion: root.boot || root.readsConfigFiles ? (reflection.version.boot ?? ASSUMED_BOOT) : undefined,
    profiles: root.profiles ?? settings.profiles,
    additionalProfiles: root.additionalProfiles,
    properties: settings.properties,
    defaultProperties: root.defaultProperties,
    overrides: root.overrides,
  });
}

/** Stand-ins for what asks for beans once the context has started: test instances, and `main`. */
function afterStart({ instances = [], requests, location }: Root): BeanDefinition[] {
  const objects = instances.map((type) =>
    suppliedBean(type.name, classType(type.name), {
      origin: 'workspace',
      instantiation: { kind: 'supplied', populated: true },
      registeredBy: { message: `the test framework, as the instance of \`${shortName(type.name)}\`` },
      location: type.location,
    }),
  );
  return requests?.length
    ? [...objects, suppliedBean('main', OBJECT, { origin: 'workspace', needs: requests, location })]
    : objects;
}
