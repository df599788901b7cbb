import type { Truth } from '../../model/truth';
import { propertyMatches } from '../conditions/on-property';
import type { Registration } from '../registration/registration';
import type { TestClass } from './test-class';

/** Something that Boot turns off in a test unless an annotation, or else a property, asks for it. */
interface Export {
  /** It counts only while its jar is on the class path. */
  readonly annotation: string;
  /** Without one, the annotation alone asks for it. */
  readonly attribute?: string;
  readonly property?: string;
  /** The properties that turn it off. */
  readonly off: Readonly<Record<string, string>>;
}

const BOOT = 'org.springframework.boot';
const OBSERVABILITY = {
  annotation: `${BOOT}.test.autoconfigure.actuate.observability.AutoConfigureObservability`,
  property: 'spring.test.observability.auto-configure',
};
const ONLY_SIMPLE_METRICS = {
  'management.defaults.metrics.export.enabled': 'false',
  'management.simple.metrics.export.enabled': 'true',
};

/** Of Boot 2, 3 and 4, in that order. */
const EXPORTS: readonly Export[] = [
  {
    annotation: `${BOOT}.test.autoconfigure.actuate.metrics.AutoConfigureMetrics`,
    off: { 'management.metrics.export.defaults.enabled': 'false', 'management.metrics.export.simple.enabled': 'true' },
  },
  { ...OBSERVABILITY, attribute: 'metrics', off: ONLY_SIMPLE_METRICS },
  { ...OBSERVABILITY, attribute: 'tracing', off: { 'management.tracing.enabled': 'false' } },
  {
    annotation: `${BOOT}.micrometer.metrics.test.autoconfigure.AutoConfigureMetrics`,
    attribute: 'export',
    property: 'spring.test.metrics.export',
    off: ONLY_SIMPLE_METRICS,
  },
  {
    annotation: `${BOOT}.micrometer.tracing.test.autoconfigure.AutoConfigureTracing`,
    attribute: 'export',
    property: 'spring.test.tracing.export',
    off: { 'management.tracing.export.enabled': 'false' },
  },
];

/** For each export, whether the test's annotations ask for it; undefined where they do not say. */
export function exportsAskedFor({ declared }: TestClass): (boolean | undefined)[] {
  return EXPORTS.map(({ annotation: type, attribute }) => {
    const found = declared.find(({ annotation }) => annotation.type === type)?.annotation;
    return found && (attribute === undefined || found.boolean(attribute) !== false);
  });
}

/** Mirrors `ObservabilityContextCustomizerFactory`, and what stands for it in other versions. */
export function turnExportsOff({ classPath, environment }: Registration, test: TestClass): void {
  const asked = exportsAskedFor(test);
  for (const [index, { annotation, property, off }] of EXPORTS.entries()) {
    if (classPath.find(annotation)?.origin !== 'library') continue;
    const isOn: Truth =
      asked[index] ?? (property ? propertyMatches(environment, property, 'true', false).truth : false);
    const reason = `\`${property}\` is not known`;
    if (isOn === 'unknown') environment.addOuterSource({ kind: 'unknown', keys: Object.keys(off), reason }, true);
    else if (!isOn) environment.addOuterSource({ kind: 'values', values: off }, true);
  }
}
