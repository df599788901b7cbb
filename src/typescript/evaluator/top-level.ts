import type ts from 'typescript';
import { declare } from './assignments';
import { annotationsOf } from './decorators';
import type { Evaluator } from './evaluator';
import { evaluate } from './expressions';
import { globalValue } from './globals';
import { allowForHiddenWrites } from './hidden-writes';
import { readImport } from './imports';
import { boundNames, isEffect, WHOLE_MODULE, type Declaration } from './module-index';
import type { SourceModule, Variable } from './scope';
import { execute } from './statements';
import { ClassValue, Unknown, type Value } from './values';

/** The value of a name that no function or block around `node` declares. */
export function readTopLevel(ev: Evaluator, module: SourceModule, name: string, node: ts.Node): Value {
  const imported = module.index.imports.get(name);
  if (imported) return readImport(ev, module, imported, node);
  const declaration = module.index.declarations.get(name);
  if (!declaration) return globalValue(ev, module, name, node);
  if (isInDeadZone(ev, module, declaration)) ev.crash({ node, files: [module.file], declaredIn: module.file });
  return topLevelVariable(ev, module, name)?.value;
}

/**
 * Evaluates the declaration on first use, and then the top-level statements that may change the variable. While another
 * statement of the file is being evaluated, those further down than it wait until it is done.
 */
export function topLevelVariable(ev: Evaluator, module: SourceModule, name: string): Variable | undefined {
  const declaration = module.index.declarations.get(name);
  if (!declaration || module.executed.has(declaration)) return module.scope.variables.get(name);
  const names = ev.ts.isVariableDeclaration(declaration) ? boundNames(ev.ts, declaration.name) : [name];
  const spoil = (value: Unknown): void => {
    for (const each of names) module.scope.variables.set(each, { value, region: Symbol() });
  };
  const run = (step: Declaration | ts.Statement): void => {
    const failure = runOnce(ev, module, step);
    if (failure) spoil(failure);
  };
  spoil(new Unknown(`\`${name}\`, which is defined in terms of itself`));
  run(declaration);
  const effects = module.runsInOrder ? [] : names.flatMap((each) => module.index.effects.get(each) ?? []);
  for (const effect of effects) {
    if (effect.pos < (module.running.at(-1) ?? Infinity)) run(effect);
    else module.postponed.push(() => run(effect));
  }
  for (const each of names) allowForHiddenWrites(ev, module, each, declaration);
  while (module.running.length === 0 && module.postponed.length > 0) module.postponed.shift()?.();
  return module.scope.variables.get(name);
}

/** Runs a whole file in order, as loading it would, following the callbacks that it hands to other code. */
export function runModule(ev: Evaluator, module: SourceModule): void {
  const { ts } = ev;
  module.runsInOrder = true;
  for (const statement of module.file.statements) {
    if (isEffect(ts, statement)) runOnce(ev, module, statement);
    else if (ts.isExportAssignment(statement)) exportedExpression(ev, module, 'default', statement.expression);
    else if (ts.isClassDeclaration(statement) && ev.dialect.decoratorsHaveEffects) {
      const type = topLevelVariable(ev, module, statement.name?.text ?? 'default')?.value;
      if (type instanceof ClassValue) annotationsOf(ev, type);
    } else if (ts.isVariableStatement(statement)) {
      const names = statement.declarationList.declarations.flatMap(({ name }) => boundNames(ts, name));
      for (const name of names) topLevelVariable(ev, module, name);
    }
  }
}

/** The value of `export default …` or `exports.name = …`. */
export function exportedExpression(
  ev: Evaluator,
  module: SourceModule,
  name: string,
  expression: ts.Expression,
): Value {
  const key = `export ${name === WHOLE_MODULE ? 'default' : name}`;
  const known = module.scope.variables.get(key);
  if (known) return known.value;
  const variable: Variable = {
    value: new Unknown(`\`${name}\`, which is defined in terms of itself`),
    region: Symbol(),
  };
  module.scope.variables.set(key, variable);
  variable.value = ev.isolated(() => evaluate(ev, expression, module.scope), {
    file: module.file,
    position: expression.pos,
  });
  return variable.value;
}

/** Returns why it could not be followed to its end, if so. */
function runOnce(ev: Evaluator, module: SourceModule, step: Declaration | ts.Statement): Unknown | undefined {
  if (module.executed.has(step)) return undefined;
  module.executed.add(step);
  const run = (): undefined => {
    ev.followsCallbacks = module.runsInOrder;
    if (ev.ts.isVariableDeclaration(step)) declare(ev, step, module.scope);
    else execute(ev, step, module.scope);
    return undefined;
  };
  module.running.push(step.pos);
  const failure = ev.isolated(run, { file: module.file, position: step.pos });
  module.running.pop();
  return failure;
}

/** A class or constant that is read, while its own file loads, above the line that declares it. */
function isInDeadZone({ ts, moment, loadOrder }: Evaluator, module: SourceModule, declaration: Declaration): boolean {
  if (!loadOrder || module.origin !== 'workspace' || moment?.file !== module.file) return false;
  const isScoped = ts.isVariableDeclaration(declaration)
    ? (declaration.parent.flags & ts.NodeFlags.BlockScoped) !== 0
    : ts.isClassDeclaration(declaration);
  return isScoped && declaration.pos > moment.position && loadOrder.hasDeadZones;
}
