import type { Body, Step, Value } from '../../jvm/body';
import type { ClassSummary } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import { remembered, type Reflection } from '../reflection';

/** What a class's code, and the code beside it that it uses, names and calls. */
export interface CodeReach {
  readonly classes: ReadonlySet<string>;
  readonly strings: ReadonlySet<string>;
  readonly calls: ReadonlySet<string>;
}

/** A registrar's helpers are few; following further would only read its whole library. */
const MOST_CLASSES_READ = 40;

export const reachOf = remembered(
  (reflection: Reflection, start: ClassSummary): CodeReach & { readonly bodies: readonly Body[] } => {
    const { classPath, hierarchy } = reflection;
    const reach = { classes: new Set<string>(), strings: new Set<string>(), calls: new Set<string>() };
    const bodies: Body[] = [];
    const toRead = new Set(hierarchy.superclasses(start));
    for (const type of toRead) {
      for (const body of bodiesOf(reflection, type)) {
        bodies.push(body);
        for (const value of [...body.returns, ...body.steps.flatMap(operands)].flatMap(leaves)) {
          if (value.kind === 'class') reach.classes.add(value.name);
          else if (value.kind === 'literal' && typeof value.value === 'string') reach.strings.add(value.value);
          else if (value.kind === 'unknown' && value.startsWith) reach.strings.add(value.startsWith);
        }
        for (const step of body.steps) {
          if (step.kind === 'call') reach.calls.add(step.name);
          if (step.kind === 'new') reach.classes.add(erasure(step.type));
          const used = classPath.find(
            step.kind === 'new' ? erasure(step.type) : (step.kind === 'call' && step.owner) || '',
          );
          if (used?.container === start.container && toRead.size < MOST_CLASSES_READ) toRead.add(used);
        }
      }
    }
    for (const text of reach.strings)
      if (/^[\w$]+(\.[\w$]+)+$/.test(text) && classPath.find(text)) reach.classes.add(text);
    return { ...reach, bodies };
  },
);

function bodiesOf({ classPath }: Reflection, type: ClassSummary): Body[] {
  const bodies = [...type.constructors, ...type.methods].map((method) => classPath.body(type, method));
  return [...bodies, classPath.staticInitializer(type)].filter((body) => body !== undefined);
}

function operands(step: Step): readonly Value[] {
  if (step.kind === 'assign') return [step.value];
  return step.kind === 'call' && step.receiver ? [step.receiver, ...step.args] : step.args;
}

function leaves(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'array':
      return value.items.flatMap(leaves);
    case 'choice':
      return value.options.flatMap(leaves);
    case 'lambda':
      return value.returns.flatMap(leaves);
    default:
      return [value];
  }
}
