import { shortName } from '../../jvm/class-summary';
import type { Reflection } from '../reflection';
import { reachOf } from '../registration/code-reach';
import type { WebType } from '../roots/root';
import { foreignOverrideIn } from './bean-overrides';
import type { Declared, TestClass } from './test-class';

const BOOT_BOOTSTRAPPER = 'org.springframework.boot.test.context.SpringBootTestContextBootstrapper';
const BOOT_LOADER = 'org.springframework.boot.test.context.SpringBootContextLoader';
const SPRING_TEST = /^org\.springframework\.(test|boot)\./;
/** Libraries whose test annotations, when their jars are missing, may stand for a whole slice. */
const MAY_CONFIGURE = /^org\.(springframework|mybatis)\.|(Test|Config(uration)?)$/;

/** How the test framework starts a test's context. */
export interface Bootstrap {
  /** Through `SpringApplication`. */
  readonly boot: boolean;
  /** Whether the application's configuration class is looked for. */
  readonly findsApplication: boolean;
  readonly web?: WebType;
  readonly runsServer: boolean;
  readonly open?: string;
}

export function bootstrapOf(test: TestClass, declarations: readonly Declared[]): Bootstrap {
  const { classPath, hierarchy } = test.reflection;
  const [bootstrapper] = test.nearest('BootstrapWith')?.classes() ?? [];
  const loaders = declarations.flatMap(({ annotation }) => annotation.classes('loader'));
  const findsApplication =
    bootstrapper !== undefined &&
    (bootstrapper.startsWith('org.springframework.boot.') || hierarchy.isSubclass(bootstrapper, BOOT_BOOTSTRAPPER));
  const environment = test.nearest('SpringBootTest')?.constant('webEnvironment');
  const ownBootstrapper = bootstrapper !== undefined && classPath.find(bootstrapper)?.origin === 'workspace';
  const code = ownBootstrapper ? bootstrapper : loaders.find((name) => !SPRING_TEST.test(name));
  return {
    boot: findsApplication || loaders.includes(BOOT_LOADER),
    findsApplication,
    web: webTypeOf(test, environment, bootstrapper ?? ''),
    runsServer: environment?.endsWith('_PORT') ?? false,
    open:
      code === undefined
        ? unreadConfiguration(test, declarations)
        : `\`${shortName(code)}\` starts the context in code`,
  };
}

function webTypeOf(test: TestClass, environment: string | undefined, bootstrapper: string): WebType | undefined {
  if (environment !== undefined) return environment === 'NONE' ? 'none' : undefined;
  if (bootstrapper.includes('.WebFlux')) return 'reactive';
  return bootstrapper.includes('.WebMvc') || test.nearest('WebAppConfiguration') ? 'servlet' : 'none';
}

/** Why the annotations do not tell the whole configuration. */
function unreadConfiguration(test: TestClass, declarations: readonly Declared[]): string | undefined {
  const { annotations, hierarchy } = test.reflection;
  const unresolved = test.levels
    .flatMap((level) => annotations.unresolvedOn(level))
    .find(({ type }) => MAY_CONFIGURE.test(type) && !type.startsWith('org.junit.'));
  if (unresolved) return `the annotation \`@${shortName(unresolved.type)}\` was not found`;
  const lost = test.instances.map(({ name }) => hierarchy.supertypes(name).unresolved).find(Boolean);
  if (lost) return `the supertype \`${shortName(lost)}\` was not found`;
  if (test.levels.some(({ damaged }) => damaged)) return 'the test class has a syntax error';
  const override = test.levels.map((level) => foreignOverrideIn(test.reflection, level)).find(Boolean);
  if (override) return `\`@${shortName(override)}\` overrides a bean in code`;
  const profiles = test.all('ActiveProfiles').map(({ annotation }) => annotation);
  if (
    profiles.some(
      (each) => each.isUnknown('profiles') || each.classes('resolver').some((name) => !SPRING_TEST.test(name)),
    )
  ) {
    return 'code chooses the active profiles';
  }
  const initializers = declarations.flatMap(({ annotation }) => annotation.classes('initializers'));
  const chooser = initializers.find((name) => setsProfiles(test.reflection, name));
  if (chooser) return `the initialiser \`${shortName(chooser)}\` chooses profiles`;
  if (declarations.some(({ annotation }) => annotation.isUnknown('locations')))
    return 'a location of the context is not known';
  if ((test.nearest('SpringBootTest')?.constant('useMainMethod') ?? 'NEVER') !== 'NEVER')
    return '`main` starts the context';
  return (
    test.nearest('ContextCustomizerFactories') && '`@ContextCustomizerFactories` names code that may change the context'
  );
}

function setsProfiles(reflection: Reflection, className: string): boolean {
  const type = reflection.classPath.find(className);
  return (
    type?.origin === 'workspace' &&
    [...reachOf(reflection, type).calls].some((name) => /^(add|set)\w+Profiles?$/.test(name))
  );
}
