import { erasure } from '../../../jvm/types/java-type';
import type { BeanDefinition, FactoryMethod } from '../../definition/bean-definition';
import { decapitalize } from '../../definition/bean-name';
import type { Reflection } from '../../reflection';
import { textOf } from '../method-constant';
import type { MapperScan } from './mappers';

/** Each property that is set, with its text or class name; undefined where code computes it. */
type Settings = ReadonlyMap<string, string | undefined>;

/** Without these it is not known which interfaces the scan takes. */
const DECISIVE = ['basePackage', 'annotationClass', 'markerInterface', 'excludeFilters', 'rawExcludeFilters'];

/** The scan of a `MapperScannerConfigurer` that the application sets up itself, in XML or in a `@Bean` method. */
export function configuredScan(reflection: Reflection, definition: BeanDefinition): MapperScan | undefined {
  const { instantiation, location } = definition;
  const settings =
    instantiation.kind === 'method' ? settersCalled(reflection, instantiation) : propertiesOf(definition);
  const basePackage = settings.get('basePackage');
  if (basePackage === undefined || DECISIVE.some((name) => settings.has(name) && !settings.get(name))) return undefined;
  return {
    packages: [basePackage],
    annotationClass: settings.get('annotationClass'),
    markerInterface: settings.get('markerInterface'),
    nameGenerator: settings.has('nameGenerator') ? (settings.get('nameGenerator') ?? 'unknown') : undefined,
    sqlSessionFactoryBeanName: settings.get('sqlSessionFactoryBeanName'),
    sqlSessionTemplateBeanName: settings.get('sqlSessionTemplateBeanName'),
    hasSession: [...settings.keys()].some((name) => name.startsWith('sqlSession')),
    lazyInitialization: settings.get('lazyInitialization'),
    location,
  };
}

export function plainProperty(definition: BeanDefinition, name: string): string | undefined {
  return propertiesOf(definition).get(name);
}

function propertiesOf({ properties = [] }: BeanDefinition): Settings {
  return new Map(properties.map(({ name, value }) => [name, value.kind === 'plain' ? value.text?.trim() : undefined]));
}

function settersCalled({ classPath }: Reflection, { overloads: [declared] }: FactoryMethod): Settings {
  const settings = new Map<string, string | undefined>();
  const steps = (declared && classPath.body(declared.owner, declared.method)?.steps) ?? [];
  for (const step of steps) {
    if (step.kind !== 'call' || !/^set[A-Z]/.test(step.name)) continue;
    const [argument] = step.args;
    const made = argument?.kind === 'result' ? steps[argument.step] : undefined;
    const value = made?.kind === 'new' ? erasure(made.type) : textOf(argument);
    settings.set(decapitalize(step.name.slice('set'.length)), step.conditional ? undefined : value);
  }
  return settings;
}
