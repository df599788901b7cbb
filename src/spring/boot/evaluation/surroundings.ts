import { asText, Instance, named, NotKnown, UNKNOWN, type JavaValue } from '../../../jvm/classfile/evaluation/values';
import type { StandInTable } from '../../../jvm/classfile/evaluation/world';
import { convert, lookUp } from './environment';
import type { Scene } from './scene';

const CLOUD_PLATFORM = 'org.springframework.boot.cloud.CloudPlatform';
const LOGBACK = 'ch.qos.logback.classic.LoggerContext';
const LOG4J = 'org.apache.logging.log4j';
const LOG4J_CORE = `${LOG4J}.core.LoggerContext`;
const LOG4J_BRIDGE = 'org.apache.logging.slf4j.SLF4JLoggerContext';

/**
 * The JVM and the machine, taken to be a developer's: no cloud platform, no native image, and none of the system
 * properties and variables that Spring's own code asks for. What other code asks for is unknown.
 */
export function surroundingsStandIns(scene: Scene): StandInTable {
  const isPresent = (name: string): boolean => scene.reflection.classPath.isPresent(name) === true;
  const platform = (): JavaValue => {
    const lookup = lookUp(scene, 'spring.main.cloud-platform');
    return lookup.kind === 'found'
      ? convert(scene, lookup.value, CLOUD_PLATFORM)
      : lookup.kind === 'absent'
        ? null
        : UNKNOWN;
  };
  return {
    'java.lang.System': named('getProperty getenv', (_, key, otherwise) => {
      if (!scene.code.name.startsWith('org.springframework.') || /^(java|os|user|file)\./.test(asText(key)))
        throw new NotKnown();
      return otherwise;
    }),
    [CLOUD_PLATFORM]: {
      getActive: platform,
      isActive: ({ self }) => (platform() === UNKNOWN ? UNKNOWN : platform() === self),
    },
    'org.springframework.core.SpringProperties': { getFlag: () => false, getProperty: () => null },
    'org.springframework.core.NativeDetector': { inNativeImage: () => false },
    [`${LOG4J}.LogManager`]: {
      getContext: () =>
        new Instance(isPresent(LOG4J_CORE) && !isPresent(LOG4J_BRIDGE) ? LOG4J_CORE : `${LOG4J}.spi.LoggerContext`),
    },
    'org.slf4j.LoggerFactory': {
      getILoggerFactory: () => new Instance(isPresent(LOGBACK) ? LOGBACK : 'org.slf4j.ILoggerFactory'),
    },
  };
}
