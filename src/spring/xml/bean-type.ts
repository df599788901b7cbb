import { classType, hasModifier, shortName, type ClassSummary, type JavaType } from '../../jvm/class-summary';
import { hasUnlistedMethods } from '../../jvm/source/lombok/apply-lombok';
import { erasedSignature, erasure, isVoid } from '../../jvm/types/java-type';
import type { Location } from '../../model/location';
import type { BeanDefinition, DeclaredMethod } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import type { Written, XmlBean } from './xml-bean';

type Typed = Pick<BeanDefinition, 'type' | 'instantiation'>;

/** The JDK's members are not known. By its conventions, a static method with such a name gives the class's own type. */
const OWN_TYPE_FACTORY =
  /^(of|from|valueOf|parse|now|system|fixed|create|compile|forName|getInstance|newInstance|getDefault)/;
const JDK_FACTORIES: readonly (readonly [method: RegExp, type: string])[] = [
  [/^java\.util\.concurrent\.Executors\.new\w*Scheduled/, 'java.util.concurrent.ScheduledExecutorService'],
  [/^java\.util\.concurrent\.Executors\.new/, 'java.util.concurrent.ExecutorService'],
  [/^java\.nio\.file\.Paths\.get$/, 'java.nio.file.Path'],
  [/^java\.lang\.System\.getProperties$/, 'java.util.Properties'],
];

/** A bean that may be of any type. */
export function unknownBean(): Typed {
  return { type: { ...classType('?'), unresolved: true }, instantiation: { kind: 'supplied' } };
}

/** A class by the name that XML gives it, where a nested one may follow a dot. */
export function findClass({ classPath }: Registration, name: string): ClassSummary | undefined {
  return classPath.find(name) ?? classPath.find(name.replace(/\.(?=[^.]*$)/, '$$'));
}

/** Finds what makes an XML bean, and so its type. */
export class BeanTyper {
  constructor(
    private readonly registration: Registration,
    private readonly complain: (message: string, location: Location | undefined) => void,
  ) {}

  typeOf(bean: XmlBean): Typed {
    const { className, factoryBean, factoryMethod, own } = bean;
    if (own.type && own.instantiation) return { type: own.type, instantiation: own.instantiation };
    if (factoryBean && factoryMethod) return this.fromFactoryBean(bean, factoryBean.text, factoryMethod);
    if (!className) {
      this.complain('A bean needs a `class`, a `parent` or a factory, unless it is `abstract`.', undefined);
      return unknownBean();
    }
    const type = findClass(this.registration, className.text);
    if (!type) this.checkPresence(className);
    if (factoryMethod && (!type || type.origin === 'builtin'))
      return fromUnreadFactory(className.text, factoryMethod.text);
    if (factoryMethod && type) return this.fromMethod(bean, classType(type.name), factoryMethod);
    return {
      type: type ? classType(type.name) : { ...classType(className.text), unresolved: true },
      instantiation: { kind: 'constructor' },
    };
  }

  private checkPresence({ text, location }: Written): void {
    const { classPath, root } = this.registration;
    const mayAppear =
      root.module.pendingGenerators.length > 0 || classPath.unread.some((it) => it.mentions(shortName(text)));
    if (mayAppear || classPath.isPresent(text) !== false) return;
    // A servlet container brings classes of its own, such as its connection pool.
    if (
      root.web === 'servlet' &&
      !root.boot &&
      /^(org\.(apache\.(tomcat|catalina)|eclipse\.jetty|jboss)|javax|jakarta)\./.test(text)
    )
      return;
    this.complain(`The class \`${text}\` does not exist.`, location);
  }

  private fromFactoryBean(bean: XmlBean, name: string, method: Written): Typed {
    const { registry } = this.registration;
    const factory = registry.find(name);
    const type = factory && (name.startsWith('&') ? factory.type : registry.typeOf(factory));
    return type ? this.fromMethod(bean, type, method, name) : unknownBean();
  }

  /** Mirrors `AbstractAutowireCapableBeanFactory.getTypeForFactoryMethod`. */
  private fromMethod(bean: XmlBean, factory: JavaType, written: Written, factoryBean?: string): Typed {
    const { classPath, hierarchy } = this.registration;
    const factoryClass = classPath.find(erasure(factory));
    if (!factoryClass) return unknownBean();
    const overloads = this.overloads(bean, factoryClass, written.text, factoryBean === undefined);
    const [type, ...others] = overloads.map((each) => this.returnType(bean, each, factory));
    if (overloads.length === 0) {
      const isComplete =
        !hierarchy.supertypes(factoryClass.name).unresolved &&
        !hierarchy.ancestry(factoryClass.name).some(isIncomplete);
      // A factory bean's declared type may be narrower than its object's.
      const isExact =
        factoryBean === undefined || this.registration.registry.find(factoryBean)?.instantiation.kind === 'constructor';
      if (isComplete && isExact) this.complain(noSuchMethod(bean, factoryClass, written.text), written.location);
      return unknownBean();
    }
    const isCommon = type !== undefined && others.every((other) => other && erasure(other) === erasure(type));
    return {
      type: isCommon ? type : unknownBean().type,
      instantiation: { kind: 'method', factoryClass, factoryBean, overloads },
    };
  }

  private overloads(bean: XmlBean, factoryClass: ClassSummary, name: string, isStatic: boolean): DeclaredMethod[] {
    const count = bean.arguments.length;
    const fits = (length: number): boolean =>
      bean.own.autowire === 'constructor' ? length >= count : length === count;
    const bySignature = new Map<string, DeclaredMethod>();
    for (const owner of this.registration.hierarchy.ancestry(factoryClass.name)) {
      for (const method of owner.methods) {
        if (method.name !== name || hasModifier(method, 'static') !== isStatic) continue;
        if (!fits(method.parameters.length) || isVoid(method.returnType)) continue;
        const signature = erasedSignature(method.parameters);
        if (!bySignature.has(signature)) bySignature.set(signature, { owner, method });
      }
    }
    return [...bySignature.values()];
  }

  /** For `<T> T make(Class<T>)` the argument names the type. */
  private returnType(bean: XmlBean, { owner, method }: DeclaredMethod, factory: JavaType): JavaType | undefined {
    const declared = this.registration.hierarchy.memberType(method.returnType, owner, factory);
    if (declared.kind !== 'variable') return declared;
    const index = method.parameters.findIndex(
      ({ type }) => type.kind === 'class' && type.name === 'java.lang.Class' && type.args[0]?.kind === 'variable',
    );
    const value = (bean.arguments.find((argument) => argument.index === index) ?? bean.arguments[index])?.value;
    const named = value?.kind === 'text' ? findClass(this.registration, value.text.trim()) : undefined;
    return named && classType(named.name);
  }
}

function fromUnreadFactory(className: string, method: string): Typed {
  const listed = JDK_FACTORIES.find(([pattern]) => pattern.test(`${className}.${method}`))?.[1];
  const isOwn = /^javax?\./.test(className) && !/[^s]s$/.test(className) && OWN_TYPE_FACTORY.test(method);
  const type = listed ?? (isOwn ? className : undefined);
  return type === undefined ? unknownBean() : { type: classType(type), instantiation: { kind: 'supplied' } };
}

function isIncomplete(type: ClassSummary): boolean {
  return type.damaged === true || type.origin === 'builtin' || type.kind === 'enum' || hasUnlistedMethods(type);
}

function noSuchMethod({ arguments: args, factoryBean }: XmlBean, factoryClass: ClassSummary, name: string): string {
  const kind = factoryBean ? 'instance' : 'static';
  const count = args.length === 1 ? '1 argument' : `${args.length} arguments`;
  return `\`${shortName(factoryClass.name)}\` has no ${kind} method \`${name}\` that takes ${count} and returns a bean.`;
}
