import { classType, shortName } from '../jvm/class-summary';
import { OBJECT } from '../jvm/types/java-type';
import type { ContextSettings } from '../model/analyser';
import type { Host } from '../model/host';
import { bootModels } from './boot/boot-models';
import { Creation } from './creation/creation';
import { suppliedBean, type BeanDefinition } from './definition/bean-definition';
import { loadEnvironment, type LoadedEnvironment } from './environment/load-environment';
import type { Fault } from './fault';
import { findFaults } from './faults/find-faults';
import type { Reflection } from './reflection';
import { registrarModels } from './registrars/registrar-models';
import { registerDefinitions } from './registration/register-definitions';
import { Registration } from './registration/registration';
import type { Root } from './roots/root';
import { ASSUMED_BOOT } from './versions';
import { xmlModels } from './xml/load-xml';

/** One context, started on paper. */
export interface Evaluation {
  readonly registration: Registration;
  readonly creation: Creation;
  readonly faults: readonly Fault[];
  /** The profiles that its code and files name. */
  namedProfiles(): string[];
}

export interface EvaluationRequest {
  readonly root: Root;
  readonly reflection: Reflection;
  readonly settings: ContextSettings;
  readonly host: Pick<Host, 'files' | 'cache'>;
  readonly parent?: Evaluation;
}

/** Does what `refresh()` does: builds the environment, registers the definitions, and creates the beans. */
export function evaluate(request: EvaluationRequest): Evaluation {
  const { root, reflection, settings, host, parent } = request;
  const loaded = environmentOf(request);
  const registration = new Registration({
    root,
    reflection,
    environment: loaded.environment,
    files: host.files,
    models: [...(root.models ? [root.models] : []), xmlModels, registrarModels, bootModels],
    parent: parent?.registration,
  });
  registerDefinitions(registration, settings.externalBeans ?? []);
  const creation = new Creation(registration, afterStart(root));
  const faults = findFaults(registration, creation);
  return {
    registration,
    creation,
    faults: [
      ...faults,
      ...loaded.faults.map((fault): Fault => ({ ...fault, when: fault.unproven ? 'unproven' : 'start-up' })),
    ],
    namedProfiles: () => [...new Set([...registration.namedProfiles, ...loaded.namedProfiles])].sort(),
  };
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
