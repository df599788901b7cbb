import type { Body, Call, Value } from '../../jvm/body';
import { classType, shortName, type ClassSummary, type JavaType, type Method } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { suppliedBean } from '../definition/bean-definition';
import type { ImportUse } from '../registration/code-model';
import type { Registration } from '../registration/registration';
import { readSpec, typeNamedBy } from './bean-spec';
import { uniqueName } from './interface-scan';
import { textOf } from './method-constant';

const BEAN_REGISTRAR = 'org.springframework.beans.factory.BeanRegistrar';
/** Methods and registrars that hand the registry on to one another. */
const MOST_METHODS = 200;

/** Follows the `registerBean` calls of a `BeanRegistrar`. Says whether it is one, and all its code was understood. */
export function runBeanRegistrar({ registration, className, type }: ImportUse): boolean {
  if (!type || !registration.hierarchy.isSubclass(className, BEAN_REGISTRAR)) return false;
  const run = new RegistrarRun(registration);
  run.registrar(type);
  return run.isUnderstood;
}

/** A method that has the registry as one of its parameters. */
interface Frame {
  readonly registrar: ClassSummary;
  readonly body: Body;
  readonly registry: number;
}

/** Mirrors `BeanRegistryAdapter`. */
class RegistrarRun {
  isUnderstood = true;
  private entered = 0;

  constructor(private readonly registration: Registration) {}

  registrar(type: ClassSummary): void {
    this.enter(type, type, (method) => method.name === 'register' && method.parameters.length === 2, 0);
  }

  private enter(
    registrar: ClassSummary,
    holder: ClassSummary,
    isMeant: (method: Method) => boolean,
    registry: number,
  ): void {
    const { classPath, hierarchy } = this.registration;
    const owner = hierarchy.superclasses(holder).find(({ methods }) => methods.some(isMeant));
    const [method, ...overloads] = owner?.methods.filter(isMeant) ?? [];
    const body = owner && method && overloads.length === 0 ? classPath.body(owner, method) : undefined;
    if (!body || body.incomplete || ++this.entered > MOST_METHODS) {
      this.isUnderstood = false;
      return;
    }
    const frame = { registrar, body, registry };
    for (const step of body.steps) {
      const operands = step.kind === 'assign' ? [step.value] : step.args;
      const handedOn = operands.findIndex((value) => isRegistry(value, frame));
      const uncertain =
        step.conditional || step.deferred ? `a branch of \`${shortName(registrar.name)}\` decides` : undefined;
      this.registration.within({ uncertain }, () => {
        if (step.kind === 'call' && isRegistry(step.receiver, frame)) this.callRegistry(step, frame);
        else if (step.kind === 'call' && handedOn >= 0) this.handOn(step, frame, handedOn);
        else if (handedOn >= 0) this.isUnderstood = false;
      });
    }
  }

  private handOn(call: Call, { registrar }: Frame, registry: number): void {
    const { classPath } = this.registration;
    const holder = call.receiver?.kind === 'this' && !call.isSuper ? registrar : classPath.find(call.owner ?? '');
    const isMeant = ({ name, parameters }: Method): boolean =>
      name === call.name && parameters.length === call.args.length;
    if (holder) this.enter(registrar, holder, isMeant, registry);
    else this.isUnderstood = false;
  }

  private callRegistry(call: Call, frame: Frame): void {
    const [first, second] = call.args;
    if (call.name === 'registerBean') return this.registerBean(call, frame.body);
    if (call.name === 'registerAlias') {
      const [name, alias] = [textOf(first), textOf(second)];
      if (name !== undefined && alias !== undefined) return this.registration.registry.putAlias(alias, name);
    }
    const made = call.name === 'register' && first?.kind === 'result' ? frame.body.steps[first.step] : undefined;
    const other = made?.kind === 'new' && !made.anonymous && this.registration.classPath.find(erasure(made.type));
    if (other) this.registrar(other);
    else this.isUnderstood = false;
  }

  private registerBean(call: Call, body: Body): void {
    const { registration } = this;
    const typeIndex = typeNamedBy(call.args[0], body) ? 0 : 1;
    const declared = typeNamedBy(call.args[typeIndex], body);
    const spec = readSpec(call.args[typeIndex + 1], body);
    if (!declared) {
      this.isUnderstood = false;
      return;
    }
    const givenName = typeIndex === 1 ? textOf(call.args[0]) : undefined;
    const nameUnknown = typeIndex === 1 && givenName === undefined;
    const type = mostSpecific(declared, spec?.made);
    const summary = registration.classPath.find(erasure(declared));
    const [name] = call.args;
    registration.register(
      suppliedBean(givenName ?? uniqueName(registration, erasure(declared)), type, {
        origin: summary?.origin === 'workspace' ? 'workspace' : 'library',
        instantiation: { kind: spec ? 'constructor' : 'supplied' },
        ...spec?.settings,
        nameUnknown,
        uncertain: spec ? undefined : 'code that is not followed sets it up',
        location: call.location,
        nameLocation: name?.kind === 'literal' ? name.location : undefined,
      }),
    );
    if (nameUnknown) this.isUnderstood = false;
  }
}

function isRegistry(value: Value | undefined, { registry }: Frame): boolean {
  return value?.kind === 'parameter' && value.index === registry;
}

/** Once a supplier has run, the class of its object counts. */
function mostSpecific(declared: JavaType, made: JavaType | undefined): JavaType {
  return made && erasure(made) !== erasure(declared) ? classType(erasure(made)) : declared;
}
