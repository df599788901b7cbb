import type { CircularDependency, CycleStep } from '../../spring/fault';
import { code, type Finding } from './finding';

const MOST_SPELLED_OUT = 12;

const REFUSALS: Readonly<Record<NonNullable<CircularDependency['refusal']>, string>> = {
  disallowed: 'Circular references are not allowed here, as by default under Spring Boot.',
  construction: 'Spring needs each of them before it can construct the next.',
  prototype: 'A bean that is no singleton cannot be handed out while it is being created.',
  'depends-on': 'Each is to be created before the next.',
  wrapped: 'One of them is wrapped in a proxy after another has been given the bare object.',
};

/** A bean that is needed for its own creation. Reported once, on the first step that is in the workspace. */
export function circularDependency({ steps, refusal }: CircularDependency): Finding {
  const start = Math.max(
    0,
    steps.findIndex(({ point }) => point?.location),
  );
  const path = [...steps.slice(start), ...steps.slice(0, start)];
  const [first] = path;
  const why = refusal ? REFUSALS[refusal] : 'Spring tolerates it by handing out a bean that is not yet complete.';
  return {
    message: `The dependencies of these beans form a cycle: ${spell(path)}. ${why}`,
    location: first?.point?.location ?? path.find(({ bean }) => bean.location)?.bean.location,
    related: path.map((step, index) => ({
      message: describeStep(step, path[(index + 1) % path.length] ?? step),
      location: step.point?.location ?? step.bean.location,
    })),
    bean: first?.bean,
  };
}

function spell(path: readonly CycleStep[]): string {
  const names = path.map(({ bean }) => code(bean.name));
  const shown =
    names.length > MOST_SPELLED_OUT
      ? [...names.slice(0, MOST_SPELLED_OUT), `${names.length - MOST_SPELLED_OUT} more`]
      : names;
  return [...shown, names[0]].join(' → ');
}

function describeStep({ bean, point }: CycleStep, next: CycleStep): string {
  return point
    ? `'${bean.name}' needs '${next.bean.name}' through ${point.member}`
    : `'${bean.name}' is made by a method of '${next.bean.name}'`;
}
