import { shortName } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../../spring/definition/bean-definition';
import type { DuplicateBean } from '../../spring/fault';
import { code, listOf, type Finding } from './finding';

/** Two definitions under one name. Reported on the later one, unless that is a library's. */
export function duplicateBean({ name, first, second, overridable, foundIn }: DuplicateBean): Finding {
  if (foundIn) return foundRepeatedly(first, foundIn);
  const here = second.location || !first.location ? second : first;
  const other = here === second ? first : second;
  const why = overridable
    ? 'Overriding is switched off, so give one of them another name.'
    : 'Give one of them another name.';
  return {
    message: `Two beans are named ${code(name)}: ${describeBoth(first, second)}. ${why}`,
    location: here.location ?? here.cause ?? here.registeredBy?.location,
    related: [{ message: `'${name}' is also defined here`, location: other.location }],
    bean: here,
  };
}

function foundRepeatedly(bean: BeanDefinition, packages: readonly string[]): Finding {
  return {
    message: `The repository ${code(bean.name)} is registered more than once, because the searched packages ${listOf(packages)} overlap. Overriding is switched off, so search only the outermost.`,
    location: bean.location ?? bean.registeredBy?.location,
    related: bean.registeredBy ? [bean.registeredBy] : [],
    bean,
  };
}

function describeBoth(...both: readonly BeanDefinition[]): string {
  const short = both.map((definition) => describe(definition, shortName));
  return (short[0] === short[1] ? both.map((definition) => describe(definition, (name) => name)) : short).join(' and ');
}

function describe(
  { instantiation, type, productType, source }: BeanDefinition,
  show: (className: string) => string,
): string {
  const [factory] = instantiation.kind === 'method' ? instantiation.overloads : [];
  if (source === 'xml') return `an XML bean of ${code(show(erasure(type)))}`;
  return code(factory ? `${show(factory.owner.name)}.${factory.method.name}()` : erasure(productType ?? type));
}
