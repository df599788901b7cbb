import { classType, outerInstanceOf, shortName, type Parameter } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition, DeclaredMethod, ExplicitArgument } from '../definition/bean-definition';
import type { Registration } from '../registration/registration';
import type { CreatorChoice } from './creators';
import { isConvertible, pointsOfValue } from './explicit-values';
import { invocationOf, parameterSites } from './invocation';
import { asking, type Plan, type Planner } from './plan';

/** Which argument goes to which parameter. */
type Assignment = ReadonlyMap<Parameter, ExplicitArgument>;

/** Matches explicit arguments to a constructor or factory method. Mirrors `ConstructorResolver.createArgumentArray`. */
export function planArguments(
  registration: Registration,
  definition: BeanDefinition,
  choice: CreatorChoice,
  plan: Plan,
  planner: Planner,
): void {
  const given = definition.arguments ?? [];
  const fitting = choice.methods
    .map(withOuterInstance)
    .filter(({ method: { parameters } }) =>
      choice.autowired ? parameters.length >= given.length : parameters.length === given.length,
    );
  const attempts = fitting.map((declared) => ({ declared, assignment: assign(registration, declared, given) }));
  const chosen =
    attempts.find(({ assignment }) => fitsTypes(registration, assignment, given)) ??
    (attempts.length === 1 ? attempts[0] : undefined);
  if (choice.methods.length > 0 && fitting.length === 0) {
    const what = definition.instantiation.kind === 'method' ? 'factory method' : 'constructor';
    const message = `No ${what} of \`${shortName(choice.methods[0]?.owner.name ?? '')}\` takes the ${given.length} given ${given.length === 1 ? 'argument' : 'arguments'}.`;
    plan.defects.push({ message, location: definition.location });
  }
  const parameters = new Map([...(chosen?.assignment ?? [])].map(([parameter, argument]) => [argument, parameter]));
  const explicit = given.flatMap((argument, index) => {
    const parameter = parameters.get(argument);
    const member = parameter?.name ?? argument.name ?? `argument ${argument.index ?? index}`;
    const slot = { member, type: parameter?.type, timing: 'construction', location: argument.location } as const;
    return pointsOfValue(registration, argument.value, slot, plan, planner);
  });
  if (!chosen || !choice.autowired) return void plan.creators.push(asking(...explicit));
  const open = parameterSites(chosen.declared).filter(
    (site) => site.kind === 'parameter' && !chosen.assignment.has(site.parameter),
  );
  const { points, values } = invocationOf(registration, open, { within: definition.type, timing: 'construction' });
  // An argument that found no parameter may have been meant for one of these.
  const doubt =
    chosen.assignment.size < given.length ? 'its explicit arguments could not be matched to parameters' : undefined;
  plan.creators.push({
    points: [...explicit, ...points.map((point) => ({ ...point, emptyAllowed: true, doubt: point.doubt ?? doubt }))],
    values,
  });
}

/** An inner class's constructor takes it first. */
function withOuterInstance(declared: DeclaredMethod): DeclaredMethod {
  const { owner, method } = declared;
  const outerName = outerInstanceOf(owner);
  if (method.name !== '<init>' || !outerName) return declared;
  const outer: Parameter = { name: 'this', type: classType(outerName), annotations: [], location: owner.location };
  return { owner, method: { ...method, parameters: [outer, ...method.parameters] } };
}

function assign(
  registration: Registration,
  { method }: DeclaredMethod,
  given: readonly ExplicitArgument[],
): Assignment {
  const assignment = new Map<Parameter, ExplicitArgument>();
  const left = new Set(given);
  const take = (test: (argument: ExplicitArgument, parameter: Parameter, index: number) => boolean): void => {
    method.parameters.forEach((parameter, index) => {
      const argument = assignment.has(parameter) ? undefined : [...left].find((each) => test(each, parameter, index));
      if (argument && left.delete(argument)) assignment.set(parameter, argument);
    });
  };
  const isFree = ({ index, name, type }: ExplicitArgument): boolean => index === undefined && !name && !type;
  take((argument, _, index) => argument.index === index);
  take(
    (argument, parameter) =>
      argument.index === undefined && argument.name !== undefined && argument.name === parameter.name,
  );
  take((argument, parameter) => argument.index === undefined && !argument.name && namesType(argument, parameter));
  take((argument, parameter) => isFree(argument) && fits(registration, argument, parameter) === true);
  if (method.parameters.length === given.length) take((argument) => argument.index === undefined);
  return assignment;
}

function namesType({ type }: ExplicitArgument, parameter: Parameter): boolean {
  const name = parameter.type.kind === 'primitive' ? parameter.type.name : erasure(parameter.type);
  return type === name || type === shortName(name);
}

function fitsTypes(registration: Registration, assignment: Assignment, given: readonly ExplicitArgument[]): boolean {
  return (
    assignment.size === given.length &&
    [...assignment].every(([parameter, argument]) => fits(registration, argument, parameter) !== false)
  );
}

/** Undefined when the argument's type is not known. */
function fits(registration: Registration, { value }: ExplicitArgument, parameter: Parameter): boolean | undefined {
  const { registry, hierarchy } = registration;
  if (value.kind === 'plain' || value.kind === 'collection')
    return isConvertible(registration, parameter.type) || undefined;
  const definition =
    value.kind === 'inner' ? value.definition : value.kind === 'reference' ? registry.find(value.name) : undefined;
  const type = definition && registry.typeOf(definition);
  if (!type || erasure(type) === OBJECT.name) return undefined;
  return hierarchy.isSubclass(erasure(type), erasure(parameter.type));
}
