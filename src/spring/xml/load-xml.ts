import type { Location } from '../../model/location';
import type { CodeModels } from '../registration/code-model';
import type { Registration } from '../registration/registration';
import { DocumentReader } from './document-reader';
import { applyPlaceholderConfigurers, isPlaceholderConfigurer } from './placeholder-configurers';
import { XmlDefinitions } from './xml-definitions';

/** Registers what the XML files at a Spring location define. `at` is where the location is written. */
export function loadXml(registration: Registration, location: string, at?: Location): void {
  const definitions = XmlDefinitions.of(registration);
  new DocumentReader(registration, definitions, at).load(location, at);
  definitions.settle();
}

/** What Spring does with XML definitions only when all definitions are there. */
export const xmlModels: CodeModels = {
  postProcessor: (definition, registration) =>
    definition.source === 'xml' && isPlaceholderConfigurer(registration, definition),

  finish(registration) {
    if (!XmlDefinitions.existIn(registration)) return;
    const definitions = XmlDefinitions.of(registration);
    applyPlaceholderConfigurers(registration, definitions);
    definitions.settle();
    definitions.report();
    registration.annotationConfig ||= declaresAnnotationProcessors(registration);
  },
};

/** What `<context:annotation-config>` abbreviates. The second processor matters only to code that uses its annotations. */
function declaresAnnotationProcessors({ registry, classPath }: Registration): boolean {
  const isDeclared = (className: string): boolean => registry.ofType(className).length > 0;
  return (
    isDeclared('org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor') &&
    (isDeclared('org.springframework.context.annotation.CommonAnnotationBeanPostProcessor') ||
      ['Resource', 'PostConstruct', 'PreDestroy'].every((name) => classPath.mentioning(name).length === 0))
  );
}
