import type ts from 'typescript';
import type { Fix } from '../../../model/problem';
import { definitionOf, directiveOf } from '../../../typescript/angular/definitions';
import type { AngularMissing } from '../../../typescript/angular/findings';
import type { ProviderSet } from '../../../typescript/angular/providers';
import { hasModifier } from '../../../typescript/compiler';
import { classAnnotation } from '../../../typescript/evaluator/decorators';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { parametersOf } from '../../../typescript/evaluator/signatures';
import { ClassValue, FunctionValue } from '../../../typescript/evaluator/values';
import { labelOf } from '../../../typescript/tokens';
import { Change } from './change';
import { declarationsNear } from './search';
import { quoted } from './style';

type Proposal = Fix | undefined;

/** The functions that supply Angular's own services, by one of the services. */
const PROVIDE_FUNCTIONS = new Map([
  ['ActivatedRoute', { from: '@angular/router', name: 'provideRouter', args: '[]' }],
  ['HttpClient', { from: '@angular/common/http', name: 'provideHttpClient', args: '' }],
]);

export function angularProviderFixes(finding: AngularMissing): Proposal[] {
  const { ev, request, injector, allProviders } = finding;
  const { token, self, host, skipSelf } = request;
  const root = allProviders.find(({ kind, group }) => kind === 'environment' && group === 'root');
  const isLimited = self || host || skipSelf;
  const own = injector.kind === 'element' && (self || host) ? injector.providers.at(-1) : undefined;
  if (isLimited)
    return [
      wideningFix(finding),
      own && listFix(ev, own, finding),
      ...(skipSelf && root ? [listFix(ev, root, finding)] : []),
    ];
  const suppliers = root ? supplierFixes(finding, root) : [];
  const hidden = allProviders.find(({ kind, records }) => kind === 'viewProviders' && records.has(token));
  return [
    hidden && exposeFix(ev, hidden),
    ...suppliers,
    token instanceof ClassValue ? providedInFix(ev, token) : undefined,
    root && listFix(ev, root, finding),
  ];
}

function providedInFix(ev: Evaluator, type: ClassValue): Proposal {
  const { ts } = ev;
  // Angular's compiler refuses a provided class with a parameter whose type is no token.
  const isUnfillable = parametersOf(ev, type, true)?.some(
    ({ type, declaration }) => !('value' in type) && !(declaration && ts.getDecorators(declaration)),
  );
  if (!type.inWorkspace || isAbstract(ev, type) || isUnfillable) return undefined;
  const change = new Change(ev);
  const option = `providedIn: ${quoted(type.node, 'root')}`;
  const title = `Add providedIn: 'root' to ${type.name}`;
  const call = classAnnotation(ev, type, 'Injectable')?.node;
  if (!ts.getDecorators(type.node))
    return change
      .decorateClass(type.node, `@${change.importName(type.node, '@angular/core', 'Injectable')}({ ${option} })`)
      .titled(title);
  if (!call || !ts.isCallExpression(call)) return undefined;
  const [options] = call.arguments;
  if (!options) return change.append(call, [], `{ ${option} }`).titled(title);
  const isFree =
    ts.isObjectLiteralExpression(options) && !options.properties.some(({ name }) => name?.getText() === 'providedIn');
  return isFree ? change.append(options, options.properties, option).titled(title) : undefined;
}

/** Lists a class that Angular can build: one with a decorator, or with nothing to be given. */
function listFix(ev: Evaluator, target: ProviderSet, { request }: AngularMissing): Proposal {
  const { token, written } = request;
  const isBuildable =
    token instanceof ClassValue &&
    !directiveOf(ev, token) &&
    (token.inWorkspace ? !isAbstract(ev, token) : definitionOf(ev, token, 'pipe'));
  if (!isBuildable) return undefined;
  const change = new Change(ev);
  return addProvider(change, ev, target, change.refer(target.literal, token, written)).titled(
    `Add ${token.name} to the providers of ${nameOf(target)}`,
  );
}

/** A `provideX()` that is never called, or an NgModule that is never imported, which mentions the token. */
function supplierFixes({ ev, request }: AngularMissing, root: ProviderSet): Proposal[] {
  const { literal } = root;
  const label = labelOf(ev, request.token);
  const calling = (from: string | ts.SourceFile, name: string, args: string): Proposal => {
    const change = new Change(ev);
    return addProvider(change, ev, root, `${change.importName(literal, from, name)}(${args})`).titled(
      `Add ${name}() to the providers of ${nameOf(root)}`,
    );
  };
  const known = PROVIDE_FUNCTIONS.get(label);
  if (known) return [calling(known.from, known.name, known.args)];
  return declarationsNear(ev, label).flatMap(({ name, file, value }): Proposal[] => {
    if (value instanceof ClassValue) return definitionOf(ev, value, 'injector') ? [moduleFix(ev, root, value)] : [];
    const isExported = ev.moduleOf(file).index.exports.has(name);
    return value instanceof FunctionValue && isExported && /^provide/.test(name) && needsNoArguments(value.node)
      ? [calling(file, name, '')]
      : [];
  });
}

function moduleFix(ev: Evaluator, root: ProviderSet, module: ClassValue): Proposal {
  const { literal } = root;
  const change = new Change(ev);
  const forRoot = module.node.members
    .filter(ev.ts.isMethodDeclaration)
    .find(({ name }) => name.getText() === 'forRoot');
  const suffix = forRoot && needsNoArguments(forRoot) ? '.forRoot()' : '';
  const code = change.refer(literal, module) + suffix;
  const title = `Import ${module.name}${suffix} in ${nameOf(root)}`;
  if (literal && ev.ts.findAncestor(literal, ev.ts.isDecorator))
    return change.addToList(literal, 'imports', code).titled(title);
  return addProvider(
    change,
    ev,
    root,
    `${change.importName(literal, '@angular/core', 'importProvidersFrom')}(${code})`,
  ).titled(title);
}

function exposeFix(ev: Evaluator, { literal, group }: ProviderSet): Proposal {
  const names =
    literal && ev.ts.isObjectLiteralExpression(literal) ? literal.properties.flatMap(({ name }) => name ?? []) : [];
  const list = names.find((name) => name.getText() === 'viewProviders');
  if (!list || !ev.ts.isPropertyAssignment(list.parent) || names.some((name) => name.getText() === 'providers'))
    return undefined;
  return new Change(ev).replace(list, 'providers').titled(`Change the viewProviders of ${group} to providers`);
}

/** Drops the options of `inject()`, or the decorator of a parameter, that keep the search from going on. */
function wideningFix({ ev, request }: AngularMissing): Proposal {
  const { ts } = ev;
  const { node } = request;
  const modifier = request.self ? 'self' : request.host ? 'host' : undefined;
  if (!modifier) return undefined;
  const title = `Remove the ${modifier} restriction`;
  const call = node.parent;
  if (ts.isCallExpression(call) && !ts.isDecorator(call.parent)) {
    const options = call.arguments[1];
    const isOnlyOption = options && ts.isObjectLiteralExpression(options) && options.properties.length === 1;
    return isOnlyOption
      ? new Change(ev).replace(call, call.getText().slice(0, node.end - call.getStart()) + ')').titled(title)
      : undefined;
  }
  const parameter = ts.findAncestor(node, ts.isParameter);
  const decorator =
    parameter && ts.getDecorators(parameter)?.find((each) => each.getText().toLowerCase() === `@${modifier}()`);
  return (
    decorator && new Change(ev).replace(parameter, parameter.getText().replace(/@(Self|Host)\(\)\s*/, '')).titled(title)
  );
}

/** An application that is started with no configuration gets one. */
function addProvider(change: Change, { ts }: Evaluator, { literal }: ProviderSet, code: string): Change {
  if (literal && ts.isCallExpression(literal))
    return change.append(literal, literal.arguments, `{ providers: [${code}] }`);
  return change.addToList(literal, 'providers', code);
}

function nameOf({ group }: ProviderSet): string {
  return group === 'root' ? 'the application' : group;
}

function isAbstract({ ts }: Evaluator, { node }: ClassValue): boolean {
  return hasModifier(ts, node, ts.SyntaxKind.AbstractKeyword);
}

function needsNoArguments({ parameters }: ts.SignatureDeclaration): boolean {
  return parameters.every(
    ({ initializer, questionToken, dotDotDotToken }) => initializer ?? questionToken ?? dotDotDotToken,
  );
}
