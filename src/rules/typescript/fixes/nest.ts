import { distance } from 'fastest-levenshtein';
import type ts from 'typescript';
import type { Fix } from '../../../model/problem';
import { hasModifier } from '../../../typescript/compiler';
import { classAnnotation } from '../../../typescript/evaluator/decorators';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { topLevelVariable } from '../../../typescript/evaluator/top-level';
import { ClassValue, Foreign, ObjectValue, type Value } from '../../../typescript/evaluator/values';
import type { MissingLookup } from '../../../typescript/findings';
import type { NestMissing } from '../../../typescript/nest/check';
import type { Container } from '../../../typescript/nest/container';
import { importsOf, NestModule } from '../../../typescript/nest/modules';
import type { Point } from '../../../typescript/nest/points';
import type { Provider } from '../../../typescript/nest/providers';
import { labelOf } from '../../../typescript/tokens';
import { Change } from './change';
import { classesNear } from './search';
import { quoted } from './style';

type Proposal = Fix | undefined;

export function nestProviderFixes(finding: NestMissing): Proposal[] {
  const { ev, container, consumer, point } = finding;
  if (point.erased) return erasureFixes(finding);
  const owners = providersOf(container, point.token).map(({ module }) => module);
  const candidates = owners.length > 0 ? owners : unimportedOwners(ev, point.token);
  const { written } = point;
  const respellings = similarTokens(finding).map(
    ({ token, label }) =>
      written && new Change(ev).replace(written, quoted(written, String(token))).titled(`Change it to ${label}`),
  );
  return [
    ...candidates
      .filter(({ type }, index) => candidates.findIndex((other) => other.type === type) === index)
      .slice(0, 2)
      .map((owner) => shareFix(finding, owner)),
    ...owners.slice(0, 1).map((owner) => globalFix(ev, owner)),
    candidates.length === 0
      ? addProviderFix(ev, consumer.module, point.token, written ?? point.slot?.declaration?.type)
      : undefined,
    ...respellings,
  ];
}

/** The providers of a token anywhere in the application, those that are exported first. */
export function providersOf({ modules }: Container, token: Value): Provider[] {
  const all = modules.flatMap(({ providers }) => providers.get(token) ?? []).filter(({ role }) => role === 'provider');
  return all.sort((a, b) => Number(b.module.exports.has(token)) - Number(a.module.exports.has(token)));
}

/** The string tokens in sight that differ from the one asked for by a slip. */
export function similarTokens({ container, consumer, point }: NestMissing): Provider[] {
  const wanted = point.token;
  if (typeof wanted !== 'string') return [];
  const isNear = ({ token }: Provider): boolean =>
    typeof token === 'string' && token !== wanted && distance(token.toLowerCase(), wanted.toLowerCase()) <= 2;
  return container.members.filter(
    (provider) => isNear(provider) && container.lookup(consumer.module, provider.token).status === 'found',
  );
}

export function lookupFixes({ ev, node, token, module, providedBy, root, value }: MissingLookup): Proposal[] {
  const call = node.parent;
  if (!module || !providedBy) return module ? [] : [addProviderFix(ev, root, value, node)];
  const isPlainGet =
    ev.ts.isCallExpression(call) && call.arguments.length === 1 && call.expression.getText().endsWith('.get');
  return isPlainGet
    ? [new Change(ev).insertAfter(node, ', { strict: false }').titled(`Look for ${token} in every module`)]
    : [];
}

function addProviderFix(ev: Evaluator, module: NestModule, token: Value, written: ts.Node | undefined): Proposal {
  const { literal } = module;
  const change = new Change(ev);
  const title = `Add ${labelOf(ev, token)} to the providers of ${module.name}`;
  if (token instanceof Foreign && token.is('@nestjs/common', 'Logger'))
    return change.addToList(literal, 'providers', change.refer(literal, token, written)).titled(title);
  if (!(token instanceof ClassValue) || !token.inWorkspace || classAnnotation(ev, token, 'Controller'))
    return undefined;
  if (!hasModifier(ev.ts, token.node, ev.ts.SyntaxKind.AbstractKeyword))
    return change.addToList(literal, 'providers', change.refer(literal, token)).titled(title);
  const [implementation] = classesNear(ev, token.name).filter((type) =>
    type.node.heritageClauses?.some((clause) => namesIn(clause).includes(token.name)),
  );
  if (!implementation) return undefined;
  const provider = `{ provide: ${change.refer(literal, token)}, useClass: ${change.refer(literal, implementation)} }`;
  return change
    .addToList(literal, 'providers', provider)
    .titled(`Provide ${token.name} with ${implementation.name} in ${module.name}`);
}

/** Exports the token from its module and imports that module, whichever of the two is lacking. */
function shareFix(finding: NestMissing, owner: NestModule): Proposal {
  const { ev, container, consumer, point } = finding;
  const change = new Change(ev);
  const token = labelOf(ev, point.token);
  const mustExport = !exportsOf(owner).includes(point.token);
  const mustImport = !container.visibleFrom(consumer.module).some(({ module }) => module === owner);
  const backLinks = importsOf(owner, consumer.module);
  const isDelayed = mustImport && reaches(owner, consumer.module);
  if (mustExport)
    change.addToList(
      owner.literal,
      'exports',
      change.refer(owner.literal, point.token, point.written ?? point.slot?.declaration?.type),
    );
  const options = optionsAround(ev, point);
  const importer = options ?? consumer.module.literal;
  const delayed = (place: ts.Node | undefined, code: string): string =>
    isDelayed ? `${change.importName(place, '@nestjs/common', 'forwardRef')}(() => ${code})` : code;
  if (mustImport)
    change.addToList(
      importer,
      'imports',
      delayed(importer, change.refer(importer, owner.type, owner.site && calleeRoot(ev, owner.site))),
    );
  if (isDelayed)
    for (const link of backLinks) if (ev.ts.isIdentifier(link)) change.replace(link, delayed(link, link.text));
  const place = options ? `the options of ${consumer.module.name}` : consumer.module.name;
  const exporting = `Export ${token} from ${owner.name}`;
  return change.titled(
    mustImport
      ? mustExport
        ? `${exporting} and import that in ${place}`
        : `Import ${owner.name} in ${place}`
      : exporting,
  );
}

/** A dynamic module that is configured in one place is shared by making it global. */
function globalFix(ev: Evaluator, { dynamic, name }: NestModule): Proposal {
  const literal = dynamic?.node;
  if (!literal || !ev.ts.isObjectLiteralExpression(literal) || dynamic.properties.has('global')) return undefined;
  return new Change(ev)
    .append(literal, literal.properties, 'global: true')
    .titled(`Make the configured ${name} global`);
}

function erasureFixes({ ev, container, point }: NestMissing): Proposal[] {
  const { erased, slot } = point;
  const declaration = slot?.declaration;
  if (!erased || !declaration || erased.erasure === 'type-export') return [];
  const name = /^[\w$]+/.exec(erased.written)?.[0] ?? '';
  if (erased.typeImport) return [new Change(ev).importAsValue(declaration, name).titled(`Import ${name} as a value`)];
  const injecting = (token: Value, written: ts.Node | undefined): Proposal => {
    const change = new Change(ev);
    const code = change.refer(declaration, token, written);
    const decorator = `@${change.importName(declaration, '@nestjs/common', 'Inject')}(${code})`;
    return ev.ts.isParameter(declaration)
      ? change.insertBefore(declaration, `${decorator} `).titled(`Add @Inject(${code})`)
      : undefined;
  };
  if (erased.hidden) return [injecting(erased.hidden, undefined)];
  const implementations = container.members.filter(
    ({ role, type }) =>
      role === 'provider' && type?.node.heritageClauses?.some((clause) => namesIn(clause).includes(name)),
  );
  const optional = new Change(ev);
  const mayLack = ev.ts.isParameter(declaration) && (declaration.initializer ?? declaration.questionToken);
  return [
    ...implementations
      .slice(0, 3)
      .map(({ token, node }) =>
        injecting(token, node && ev.ts.isObjectLiteralExpression(node) ? provideOf(ev, node) : node),
      ),
    mayLack
      ? optional
          .insertBefore(declaration, `@${optional.importName(declaration, '@nestjs/common', 'Optional')}() `)
          .titled('Add @Optional()')
      : undefined,
  ];
}

/** The modules that list the token and that the application does not import. */
function unimportedOwners(ev: Evaluator, token: Value): NestModule[] {
  const neighbours =
    token instanceof ClassValue && !token.inWorkspace
      ? modelledNeighbours(ev, token)
      : classesNear(ev, labelOf(ev, token));
  const modules = neighbours
    .filter((type) => classAnnotation(ev, type, 'Module'))
    .map((type) => new NestModule(ev, type));
  const tokenOf = (value: Value): Value =>
    value instanceof ObjectValue ? value.properties.get('provide')?.value : value;
  return modules.filter((module) => module.listed('providers').some(({ value }) => tokenOf(value) === token));
}

function modelledNeighbours(ev: Evaluator, { scope: { module } }: ClassValue): ClassValue[] {
  const values =
    module.origin === 'model'
      ? [...module.index.exports.keys()].map((name) => topLevelVariable(ev, module, name)?.value)
      : [];
  return values.filter((value) => value instanceof ClassValue);
}

function exportsOf(module: NestModule): Value[] {
  return [...module.exports.keys(), ...module.listed('exports').map(({ value }) => value)];
}

function reaches(from: NestModule, to: NestModule): boolean {
  const reached = new Set([from]);
  for (const module of reached) for (const link of module.imports) reached.add(link.module);
  return reached.has(to);
}

/** The options of a call such as `registerAsync({ inject: […] })`, whose `imports` its factory can see. */
function optionsAround({ ts }: Evaluator, { node, slot }: Point): ts.Node | undefined {
  const literal = slot ? undefined : ts.findAncestor(node, ts.isObjectLiteralExpression);
  return literal && ts.isCallExpression(literal.parent) && !ts.isDecorator(literal.parent.parent) ? literal : undefined;
}

/** `ConfigModule` in `ConfigModule.forRoot()`. */
function calleeRoot({ ts }: Evaluator, node: ts.Node): ts.Node {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)
    ? node.expression.expression
    : node;
}

function provideOf({ ts }: Evaluator, { properties }: ts.ObjectLiteralExpression): ts.Node | undefined {
  return properties.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === 'provide')?.initializer;
}

function namesIn({ types }: ts.HeritageClause): string[] {
  return types.map(({ expression }) => expression.getText());
}
