import { showAnnotation } from '../../jvm/annotations/merged-annotation';
import type { ClassPath } from '../../jvm/class-path';
import { hasModifier, type ClassSummary } from '../../jvm/class-summary';
import { erasure, showShortType } from '../../jvm/types/java-type';
import type { CustomContainer } from '../../model/analyser';
import type { FileSystem } from '../../model/host';
import type { FaultCode, Fix, Problem } from '../../model/problem';
import type { Cycle } from '../../spring/custom/cycles';
import type { Wire } from '../../spring/custom/wiring';
import { code, listOf } from '../spring/finding';
import { Fixer } from '../spring/fixes/edit/change';
import { quote } from '../spring/fixes/edit/java-editor';
import { simpleName } from '../spring/fixes/fix-context';

export interface Setting {
  readonly context: string;
  readonly container: CustomContainer;
  readonly classPath: ClassPath;
  readonly files: FileSystem;
}

type Wording = Pick<Problem, 'message' | 'related' | 'fixes'>;

export function customProblems(wires: readonly Wire[], cycles: readonly Cycle[], setting: Setting): Problem[] {
  const problem = (faultCode: FaultCode, { component, need }: Wire, isFatal: boolean, wording: Wording): Problem[] => {
    const location = need.location ?? component.location;
    const severity = isFatal ? 'error' : 'warning';
    return location
      ? [{ code: faultCode, severity, location, contexts: [setting.context], bean: component.name, ...wording }]
      : [];
  };
  return [
    ...wires.flatMap((wire) => {
      const isEager = wire.need.wrapper !== 'provider';
      if (wire.status === 'missing') return problem('missing-bean', wire, isEager, missing(wire, setting));
      return wire.status === 'ambiguous' ? problem('ambiguous-bean', wire, isEager, ambiguous(wire, setting)) : [];
    }),
    ...cycles.flatMap((cycle) =>
      cycle.wires[0] ? problem('circular-dependency', cycle.wires[0], cycle.isFatal, circular(cycle)) : [],
    ),
  ];
}

function missing({ component, need }: Wire, setting: Setting): Wording {
  const { classPath, container, files } = setting;
  const wanted = [...need.qualifiers.map(showAnnotation), showShortType(need.type)].join(' ');
  const name = erasure(need.type);
  const implementations = [classPath.find(name) ?? [], classPath.subtypesOf(name)]
    .flat()
    .filter((type) => !hasModifier(type, 'abstract'));
  const mark = annotationType(container.components[0], classPath);
  const addMark = (type: ClassSummary): Fix[] =>
    !mark || needsArguments(mark, []) || type.annotations.some((annotation) => annotation.type === mark.name)
      ? []
      : new Fixer(files, classPath).fix(`Add @${simpleName(mark.name)} to ${simpleName(type.name)}`, (change) =>
          change.annotate(type.location, mark.name),
        );
  return {
    message: `${code(component.name)} needs ${code(wanted)}, and no component is one.`,
    related: implementations.map((type) => ({
      message: `${simpleName(type.name)} is of that type`,
      location: type.location,
    })),
    fixes: () => implementations.flatMap(addMark),
  };
}

function ambiguous({ component, need, targets }: Wire, { container, classPath, files }: Setting): Wording {
  const byName = container.qualifiers
    ?.map((name) => annotationType(name, classPath))
    .find(
      (type) =>
        type &&
        !needsArguments(type, ['value']) &&
        type.methods.some(({ name, returnType }) => name === 'value' && erasure(returnType) === 'java.lang.String'),
    );
  const qualify = (name: string): Fix[] =>
    byName && need.qualifiers.length === 0
      ? new Fixer(files, classPath).fix(`Add @${simpleName(byName.name)}(${quote(name)})`, (change) =>
          change.annotate(need.location, byName.name, quote(name)),
        )
      : [];
  const names = targets.map((target) => target.name);
  return {
    message: `${code(component.name)} needs one ${code(showShortType(need.type))}, and there are ${names.length}: ${listOf(names)}.`,
    related: targets
      .map(({ name, location }) => ({ message: `candidate '${name}'`, location }))
      .filter(({ location }) => location),
    fixes: () => names.flatMap(qualify),
  };
}

function circular({ wires, isFatal }: Cycle): Wording {
  const names = wires.map(({ component }) => component.name);
  const outcome = isFatal
    ? 'Each constructor needs the next, so none can run.'
    : 'Only some containers can finish such a cycle.';
  return {
    message: `These components need each other: ${[...names, ...names.slice(0, 1)].map(code).join(' → ')}. ${outcome}`,
    related: wires.map(({ component, need }, index) => ({
      message: `'${component.name}' needs '${names[(index + 1) % names.length]}'`,
      location: need.location,
    })),
  };
}

/** The configuration may name a nested annotation with a dot. */
function annotationType(name: string | undefined, classPath: ClassPath): ClassSummary | undefined {
  return name === undefined ? undefined : (classPath.find(name) ?? classPath.find(name.replace(/\.(?=[^.]*$)/, '$')));
}

function needsArguments({ methods }: ClassSummary, given: readonly string[]): boolean {
  return methods.some(({ name, defaultValue }) => defaultValue === undefined && !given.includes(name));
}
