import type { Body, Value } from '../../jvm/body';
import { shortName } from '../../jvm/class-summary';
import type { ImportUse, SelectedImport } from './code-model';

/** A selector that returns nothing but class names that are written out. Of several such answers, any may be given, and a filter may drop any class. */
export function constantSelection({ type, registration }: ImportUse): readonly SelectedImport[] | undefined {
  const declares = (method: string): boolean => type?.methods.some(({ name }) => name === method) ?? false;
  const methods = type?.methods.filter(({ name }) => name === 'selectImports') ?? [];
  const body = type && methods.length === 1 && methods[0] ? registration.classPath.body(type, methods[0]) : undefined;
  if (!type || !body?.returns.length || body.incomplete || declares('getImportGroup')) return undefined;
  const answers = body.returns
    .flatMap((value) => (value.kind === 'choice' ? value.options : [value]))
    .map((value) => namesIn(body, value));
  if (!answers.every((names) => names !== undefined)) return undefined;
  const filters = declares('getExclusionFilter');
  const uncertain = `the selector \`${shortName(type.name)}\` chooses in code`;
  return [...new Set(answers.flat())].map((className) =>
    !filters && answers.every((names) => names.includes(className)) ? className : { className, uncertain },
  );
}

function namesIn(body: Body, value: Value): string[] | undefined {
  const names = value.kind === 'array' ? value.items.map((item) => nameIn(body, item)) : undefined;
  return names?.every((name) => name !== undefined) ? names : undefined;
}

function nameIn(body: Body, value: Value): string | undefined {
  if (value.kind === 'literal') return typeof value.value === 'string' ? value.value : undefined;
  const step = value.kind === 'result' ? body.steps[value.step] : undefined;
  return step?.kind === 'call' && step.name === 'getName' && step.receiver?.kind === 'class'
    ? step.receiver.name
    : undefined;
}
