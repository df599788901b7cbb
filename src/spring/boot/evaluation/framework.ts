import type { Machine } from '../../../jvm/classfile/evaluation/machine';
import {
  arrayOf,
  asClassName,
  asItems,
  asText,
  Facade,
  named,
  Sequence,
  type JavaValue,
} from '../../../jvm/classfile/evaluation/values';
import type { StandInTable } from '../../../jvm/classfile/evaluation/world';
import { defaultBeanName } from '../../definition/bean-name';
import { RESOLVABLE_TYPE, RESOLVABLE_TYPE_STATICS } from './type-value';

const SPRING = 'org.springframework';
const HOLDER = `${SPRING}.beans.factory.config.BeanDefinitionHolder`;

/** The Framework's helpers that are too slow to follow, or that lead to reflection or to concurrent code. */
export const FRAMEWORK: StandInTable = {
  [RESOLVABLE_TYPE]: RESOLVABLE_TYPE_STATICS,
  [`${SPRING}.util.StringUtils`]: {
    hasText: (_, text) => text !== null && asText(text).trim() !== '',
    uncapitalize: (_, text) => asText(text).replace(/^./, (letter) => letter.toLowerCase()),
    capitalize: (_, text) => asText(text).replace(/^./, (letter) => letter.toUpperCase()),
    toStringArray: (_, items) => arrayOf(items === null ? [] : asItems(items)),
    tokenizeToStringArray: (_, text, delimiters) =>
      arrayOf(text === null ? [] : tokens(asText(text), asText(delimiters))),
  },
  [`${SPRING}.util.ObjectUtils`]: {
    isEmpty: (_, value) =>
      value === null || (value instanceof Sequence ? value.items.length === 0 : asText(value) === ''),
  },
  [`${SPRING}.util.ConcurrentReferenceHashMap`]: { '<init>': () => undefined },
  [`${SPRING}.http.MediaType`]: named('valueOf parseMediaType', (_, text) => mediaType(asText(text))),
  // `Profiles` need only carry their expressions to `acceptsProfiles`.
  [`${SPRING}.core.env.Profiles`]: {
    of: (_, expressions) => new Sequence(`${SPRING}.core.env.Profiles`, [...asItems(expressions)]),
  },
  // A definition's property values are not kept, and this class only looks through them for inner beans.
  [`${SPRING}.beans.factory.parsing.BeanComponentDefinition`]: {
    '<init>': ({ machine, self, descriptor }, ...args) =>
      machine.invoke(
        { owner: HOLDER, name: '<init>', descriptor, mode: 'special' },
        self,
        args.map((arg) => arg ?? null),
      ),
  },
  [`${SPRING}.beans.BeanUtils`]: {
    instantiateClass: ({ machine }, type) => machine.construct(asClassName(type), '()V', []),
  },
  [`${SPRING}.beans.factory.BeanFactoryUtils`]: {
    beanNamesForTypeIncludingAncestors: ({ machine }, factory, type = null) =>
      machine.send(factory, 'getBeanNamesForType', type),
    transformedBeanName: (_, name) => asText(name).replace(/^&+/, ''),
  },
  [`${SPRING}.context.annotation.AnnotationBeanNameGenerator`]: {
    generateBeanName: ({ machine }, definition) => defaultBeanName(classOf(machine, definition)),
  },
  [`${SPRING}.context.annotation.FullyQualifiedAnnotationBeanNameGenerator`]: {
    generateBeanName: ({ machine }, definition) => classOf(machine, definition),
  },
};

function classOf(machine: Machine, definition: JavaValue | undefined): string {
  return asText(machine.send(definition, 'getBeanClassName'));
}

function mediaType(text: string): Facade {
  const equals = (other?: JavaValue): boolean => other instanceof Facade && other.fields.get('text') === text;
  const type = new Facade(`${SPRING}.http.MediaType`, { equals, ...named('toString', () => text) });
  type.fields.set('text', text);
  return type;
}

function tokens(text: string, delimiters: string): string[] {
  const parts = [...delimiters].reduce(
    (pieces, delimiter) => pieces.flatMap((piece) => piece.split(delimiter)),
    [text],
  );
  return parts.map((part) => part.trim()).filter(Boolean);
}
