import type { InversifyAmbiguous } from '../../typescript/inversify/findings';
import { labelOf } from '../../typescript/tokens';
import { namingFixes } from './fixes/inversify';
import type { Wording } from './problems';

/** Only InversifyJS can find a request ambiguous: Nest takes the first provider, and Angular the nearest. */
export function ambiguousBean(finding: InversifyAmbiguous): Wording {
  const { ev, asker, request, container, bindings } = finding;
  const token = labelOf(ev, request.token, request.node);
  const cure = asker
    ? 'Choose one with `@named`, or take them all with `@multiInject`.'
    : 'Ask for one by name, or for all with `getAll`.';
  return {
    code: 'ambiguous-bean',
    message: `${asker ? `\`${asker}\` needs` : 'This asks for'} one \`${token}\`, and \`${container.name}\` has ${bindings.length} bindings that match. ${cure}`,
    related: bindings.map(({ type, node }) => ({
      message: type ? `candidate \`${type.name}\`` : 'candidate',
      location: ev.sources.locate(node),
    })),
    fixes: () => namingFixes(finding),
  };
}
