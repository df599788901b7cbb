import { hasModifier, shortName } from '../../jvm/class-summary';
import { isVoid } from '../../jvm/types/java-type';
import type { DeclaredMethod } from '../definition/bean-definition';
import { AUTOWIRED, CONFIGURATION } from '../spring-names';
import { isProxied, type ConfigurationClass } from './configuration-class';
import type { Registration } from './registration';

/** Mirrors `ConfigurationClass.validate` and `BeanMethod.validate`. Libraries are taken to have passed them. */
export function checkConfiguration(registration: Registration, configuration: ConfigurationClass): void {
  const { type, beanMethods } = configuration;
  if (type.origin !== 'workspace') return;
  const proxied = isProxied(registration, type);
  if (proxied) checkSubclassable(registration, configuration);
  for (const declared of beanMethods) checkBeanMethod(registration, declared, proxied);
  checkUniqueNames(registration, configuration);
}

function checkSubclassable(registration: Registration, { type, beanMethods, scanned }: ConfigurationClass): void {
  const name = shortName(type.name);
  const { location } = type;
  const needsNoProxy =
    registration.version.finalMainConfiguration &&
    !scanned &&
    beanMethods.every(({ method }) => hasModifier(method, 'static'));
  if (needsNoProxy) return;
  if (hasModifier(type, 'final')) {
    const message = `The configuration class \`${name}\` is final, so Spring cannot subclass it to proxy its \`@Bean\` methods.`;
    registration.invalid({ message, type, location, kind: 'final-configuration' });
  } else if (
    type.constructors.length > 0 &&
    type.constructors.every((constructor) => hasModifier(constructor, 'private'))
  ) {
    const message = `The configuration class \`${name}\` has only private constructors, so Spring cannot subclass it.`;
    registration.invalid({ message, type, location });
  }
}

function checkBeanMethod(registration: Registration, { owner, method }: DeclaredMethod, proxied: boolean): void {
  const { version, annotations } = registration;
  const details = { type: owner, method, location: method.location };
  const subject = `The \`@Bean\` method \`${method.name}\``;
  if (version.voidBeanMethodFails && isVoid(method.returnType)) {
    registration.invalid({ ...details, message: `${subject} returns void, so it makes no bean.` });
  }
  if (version.autowiredBeanMethodFails && annotations.has(method, AUTOWIRED)) {
    const message = `${subject} must not be \`@Autowired\`: its parameters are injected without that.`;
    registration.invalid({ ...details, message, kind: 'autowired-bean-method' });
  }
  const sealing = (['private', 'final'] as const).find((modifier) => hasModifier(method, modifier));
  if (proxied && sealing && !hasModifier(method, 'static')) {
    registration.invalid({
      ...details,
      message: `${subject} is ${sealing}, so Spring cannot override it in its proxy.`,
      kind: 'final-configuration',
    });
  }
}

function checkUniqueNames(registration: Registration, { type, beanMethods }: ConfigurationClass): void {
  const configuration = registration.annotations.get(type, CONFIGURATION);
  if (
    !registration.version.uniqueBeanMethods ||
    !configuration ||
    configuration.boolean('enforceUniqueMethods') === false
  )
    return;
  const seen = new Set<string>();
  for (const { owner, method } of beanMethods) {
    const key = `${owner.name}#${method.name}`;
    if (seen.has(key)) {
      const message = `\`${shortName(owner.name)}\` has more than one \`@Bean\` method named \`${method.name}\`; give each a name of its own.`;
      registration.invalid({ message, type: owner, method, location: method.location });
    }
    seen.add(key);
  }
}
