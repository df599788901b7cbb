import type { Fix } from '../../model/problem';
import type { InvalidDefinition } from '../../typescript/findings';
import { Change } from './fixes/change';
import type { Wording } from './problems';

export function invalidDefinition(finding: InvalidDefinition): Wording {
  return { code: 'invalid-definition', message: messageOf(finding), fixes: () => fixesOf(finding) };
}

function messageOf({ subject, fault }: InvalidDefinition): string {
  const name = `\`${subject}\``;
  switch (fault.kind) {
    case 'not-a-module':
      return `${name} is not a module, so \`${fault.module}\` cannot import it. It belongs in \`${fault.belongsIn}\`.`;
    case 'foreign-export': {
      const cure = fault.owner ? ` It belongs to \`${fault.owner.name}\`: export that module instead.` : '';
      return `\`${fault.module}\` exports ${name}, which is neither one of its providers nor a module that it imports.${cure}`;
    }
    case 'undecorated':
      return `${name} has constructor parameters and no \`@${fault.decorator}()\`, so nothing says what to pass for them.`;
    case 'unmarked-parameter':
      return `Nothing says what to pass for \`${fault.parameter}\` of ${name}: its type is no class at run time. Name an identifier with \`@inject()\`.`;
    case 'environment-providers':
      return `These providers are for an application or a route, and ${name} cannot list them.`;
    case 'mixed-multi':
      return `${name} has both multi and regular providers in one injector, which development mode refuses.`;
  }
}

function fixesOf({ ev, node, subject, fault }: InvalidDefinition): (Fix | undefined)[] {
  const { ts } = ev;
  const literal =
    ts.isArrayLiteralExpression(node.parent) && ts.isPropertyAssignment(node.parent.parent)
      ? node.parent.parent.parent
      : undefined;
  const change = (): Change => new Change(ev);
  switch (fault.kind) {
    case 'not-a-module':
      return [
        change()
          .removeElement(node)
          .addToList(literal, fault.belongsIn, node.getText())
          .titled(`Move ${subject} to the ${fault.belongsIn} of ${fault.module}`),
      ];
    case 'foreign-export': {
      const { owner, module, isClass } = fault;
      const imported = owner?.importedAs && ts.isIdentifier(owner.importedAs) ? owner.importedAs.text : undefined;
      return [
        imported === undefined
          ? undefined
          : change().replace(node, imported).titled(`Export ${imported} in place of ${subject}`),
        isClass && !owner
          ? change()
              .addToList(literal, 'providers', node.getText())
              .titled(`Add ${subject} to the providers of ${module}`)
          : undefined,
        change().removeElement(node).titled(`Remove ${subject} from the exports of ${module}`),
      ];
    }
    case 'undecorated': {
      const decorating = change();
      const decorator = decorating.importName(fault.type, fault.from, fault.decorator);
      return [
        decorating.decorateClass(fault.type, `@${decorator}()`).titled(`Add @${fault.decorator}() to ${subject}`),
      ];
    }
    default:
      return [];
  }
}
