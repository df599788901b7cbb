import type ts from 'typescript';
import { perFile, walk } from '../compiler';
import { runEntryPoint, type EntryPoint } from '../entry-points';
import { Evaluator, type Dialect } from '../evaluator/evaluator';
import { LoadOrder } from '../evaluator/load-order';
import { ObjectValue, valueAt } from '../evaluator/values';
import { crashesOf, later, type Application, type Finding } from '../findings';
import type { Sources } from '../sources';
import { INVERSIFY_MODELS } from './models';
import type { Planner } from './planner';
import { Runtime } from './runtime';

/** One application for each container that the entry point makes. */
export function readInversifyApplications(sources: Sources, entry: EntryPoint): Application[] {
  const dialect: Dialect = {
    core: ['inversify'],
    models: INVERSIFY_MODELS,
    decoratorsHaveEffects: true,
    intercept({ specifier, name, args = [], node }) {
      const instance = valueAt(args, 0);
      if (specifier !== 'inversify' || name !== 'makeContainer' || !(instance instanceof ObjectValue)) return undefined;
      return { value: runtime.create(instance, valueAt(args, 1), instance.node ?? node) };
    },
    escaped: (args) => runtime.escaped(args),
  };
  const order = new LoadOrder(sources, entry.file);
  const ev = new Evaluator(sources, dialect, order);
  const runtime: Runtime = new Runtime(ev);
  const mayBind = (file: ts.SourceFile): boolean => entry.between.has(file) || /\bdecorate\(/.test(file.text);
  const hasStarted = (file: ts.SourceFile): boolean => {
    // Whatever runs from here on is code that the entry point never calls.
    runtime.timing = 'first-use';
    return [...runtime.planners.values()].some(({ container }) => container.node.getSourceFile() === file);
  };
  runEntryPoint(ev, entry, new Set([...order.files.filter(mayBind), ...entry.between]), hasStarted);
  const planners = [...runtime.planners.values()].filter(({ container }) => sources.owns(container.node));
  const unvisited = sources.files
    .flatMap((file) => bindCallsIn(sources.ts, file))
    .filter((call) => !runtime.visitedBinds.has(call));
  return planners.map((planner) => {
    const { container, graph } = planner;
    const isParent = planners.some((other) => other.container.parent === container);
    for (const binding of container.lineage.flatMap(({ bindings }) => bindings)) {
      planner.draw(binding);
      // What a parent lacks, the child that is asked may have.
      if (!isParent && !planner.reached.has(binding)) planner.planUnasked(binding);
    }
    const findings = planner.findings.flatMap((finding) => confirmed(finding, planner, runtime, unvisited));
    return {
      framework: 'inversify',
      name: container.name,
      start: container.node,
      graph,
      findings: [...findings, ...crashesOf(ev)],
    };
  });
}

/** A binding is proved missing only if no code that evaluation passed over can have made it in time. */
function confirmed(
  finding: Finding,
  { container }: Planner,
  runtime: Runtime,
  unvisited: readonly ts.CallExpression[],
): Finding[] {
  const { ev, timing } = finding;
  const kept = [ev.exhausted ? { ...finding, timing: later(timing, 'conditional') } : finding];
  if (finding.kind !== 'inversify-missing') return kept;
  const { request, bindings } = finding;
  const isLate = runtime.hasLateRequest || timing !== 'startup';
  if (isLate && (container.bindingsOf(request.token).length > bindings.length || container.gapFor(request.token)))
    return [];
  const written = (
    request.slot && request.node === request.slot.node ? request.slot.declaration?.type : request.node
  )?.getText();
  const elsewhere = unvisited.filter((call) => call.arguments[0]?.getText() === written);
  // A function or container module that is never used has not run; a callback, a method of some instance or another file may have.
  const mayHaveRun = (call: ts.Node): boolean => {
    const around = ev.ts.findAncestor(call, ev.ts.isFunctionLike);
    return (
      around === undefined ||
      ev.ts.isCallExpression(around.parent) ||
      ev.ts.findAncestor(around, ev.ts.isClassLike) !== undefined
    );
  };
  return elsewhere.some((call) => timing !== 'startup' || mayHaveRun(call)) ? [] : kept;
}

const bindCallsIn = perFile((ts, file) => {
  const calls: ts.CallExpression[] = [];
  if (!/bind\w*[(<]/.test(file.text)) return calls;
  walk(file, (node) => {
    if (ts.isCallExpression(node) && /(^|\.)(re)?bind(Sync|Async)?$/.test(node.expression.getText())) calls.push(node);
    return true;
  });
  return calls;
});
