import type { Fix } from '../../model/problem';
import { hasModifier } from '../../typescript/compiler';
import type { ScopeMismatch } from '../../typescript/findings';
import { Change } from './fixes/change';
import type { Wording } from './problems';

export function scopeMismatch(finding: ScopeMismatch): Wording {
  const { subject, scope, through, call } = finding;
  const why = `\`${subject}\` is ${scope === 'request' ? 'request-scoped' : 'transient'}${through ? `, because it needs \`${through}\`` : ''}`;
  const message = call
    ? `${why}, so \`get\` has no instance to return. Use \`resolve\`.`
    : `${why}, but it is registered as a global enhancer that is made once. Give it \`Scope.REQUEST\`.`;
  return { code: 'scope-mismatch', message, fixes: () => [resolveFix(finding)] };
}

/** Only where `await` is allowed. The options of `get` are the third argument of `resolve`. */
function resolveFix({ ev, call }: ScopeMismatch): Fix | undefined {
  const { ts } = ev;
  if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const around = ts.findAncestor(call, ts.isFunctionLike);
  if (!around || !hasModifier(ts, around, ts.SyntaxKind.AsyncKeyword)) return undefined;
  const [token, options] = call.arguments.map((argument) => argument.getText());
  const typeArguments = call.typeArguments ? `<${call.typeArguments.map((type) => type.getText()).join(', ')}>` : '';
  const awaited = `await ${call.expression.expression.getText()}.resolve${typeArguments}(${token}${options ? `, undefined, ${options}` : ''})`;
  const isOperand =
    ts.isPropertyAccessExpression(call.parent) ||
    ts.isElementAccessExpression(call.parent) ||
    ts.isNonNullExpression(call.parent);
  return new Change(ev).replace(call, isOperand ? `(${awaited})` : awaited).titled('Use resolve() in place of get()');
}
