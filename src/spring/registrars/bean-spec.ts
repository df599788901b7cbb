import type { Body, Call, Value } from '../../jvm/body';
import { classType, type JavaType } from '../../jvm/class-summary';
import type { BeanDefinition, Need } from '../definition/bean-definition';
import { textOf } from './method-constant';

type Settings = Partial<BeanDefinition>;
type Lambda = Extract<Value, { kind: 'lambda' }>;

/** What the customizer of a `registerBean` call does to its `BeanRegistry.Spec`. */
export interface Spec {
  readonly settings: Settings;
  /** The class that its supplier instantiates. */
  readonly made?: JavaType;
}

const FLAGS = new Map<string, Settings>([
  ['primary', { primary: true }],
  ['fallback', { fallback: true }],
  ['lazyInit', { lazy: true }],
  ['prototype', { scope: 'prototype' }],
  ['notAutowirable', { autowireCandidate: false }],
  ['infrastructure', { infrastructure: true }],
  ['backgroundInit', {}],
  ['description', {}],
]);

/** Undefined when the customizer cannot be followed. */
export function readSpec(customizer: Value | undefined, body: Body): Spec | undefined {
  if (!customizer) return { settings: {} };
  if (customizer.kind !== 'lambda') return undefined;
  const calls = callsIn(customizer, body);
  const supplierCall = calls.find(({ name }) => name === 'supplier');
  const supplier = supplierCall?.args[0]?.kind === 'lambda' ? supplierCall.args[0] : undefined;
  const supplying = supplier ? callsIn(supplier, body) : [];
  const parts = calls.filter((call) => !supplying.includes(call)).map((call) => settingsOf(call, supplying, body));
  if (parts.length === 0 || parts.includes(undefined)) return undefined;
  const [returned, ...others] = supplier?.returns ?? [];
  const creation = returned?.kind === 'result' && others.length === 0 ? body.steps[returned.step] : undefined;
  return { settings: Object.assign({}, ...parts), made: creation?.kind === 'new' ? creation.type : undefined };
}

/** The type of a class literal, or of `new ParameterizedTypeReference<T>() {}`. */
export function typeNamedBy(value: Value | undefined, { steps }: Body): JavaType | undefined {
  if (value?.kind === 'class') return classType(value.name);
  const made = value?.kind === 'result' ? steps[value.step] : undefined;
  if (made?.kind !== 'new' || made.type.kind !== 'class') return undefined;
  return made.type.name.endsWith('.ParameterizedTypeReference') ? made.type.args[0] : undefined;
}

function callsIn({ from, to }: Lambda, { steps }: Body): Call[] {
  return steps.slice(from, to).filter((step) => step.kind === 'call');
}

function settingsOf({ name, args: [argument] }: Call, supplying: readonly Call[], body: Body): Settings | undefined {
  switch (name) {
    case 'supplier':
      return {
        instantiation: { kind: 'supplied', populated: true },
        needs: supplying.flatMap((call) => needOf(call, body)),
      };
    case 'scope': {
      const scope = textOf(argument);
      return scope === undefined ? undefined : { scope };
    }
    case 'order':
      return argument?.kind === 'literal' && typeof argument.value === 'number' ? { order: argument.value } : {};
    default:
      return FLAGS.get(name);
  }
}

/** A call of `SupplierContext.bean` or `beanProvider`. */
function needOf({ name: method, args, location }: Call, body: Body): Need[] {
  const type = method === 'bean' || method === 'beanProvider' ? typeNamedBy(args.at(-1), body) : undefined;
  const name = args.length === 2 ? textOf(args[0]) : undefined;
  if (!type || (args.length === 2 && name === undefined)) return [];
  const isProvider = method === 'beanProvider';
  return [
    { member: method, name, type, timing: isProvider ? 'deferred' : 'construction', optional: isProvider, location },
  ];
}
