import type ts from 'typescript';
import { excerpt } from '../../typescript/compiler';
import type { FileCycle, ProviderCycle } from '../../typescript/findings';
import type { FrameworkName } from '../../typescript/frameworks';
import { fileCycleFixes, forwardRefFix } from './fixes/cycles';
import type { Wording } from './problems';

const CURES: Readonly<Record<FrameworkName, string>> = {
  nest: 'Move what they share into a provider of its own, or inject with `forwardRef`.',
  angular: 'Move what they share into a service of its own, or fetch one from the `Injector` when it is first used.',
  inversify: 'Move what they share into a binding of its own, or inject a factory for one.',
};

export function providerCycle({ ev, framework, steps }: ProviderCycle): Wording {
  const names = steps.map(({ name }) => `\`${name}\``);
  return {
    code: 'circular-dependency',
    message: `${[...names, names[0]].join(' → ')} is a cycle, so none of them can be made first. ${CURES[framework]}`,
    related: steps.map(({ node }, index) => ({
      message: `${names[index]} needs ${names[(index + 1) % names.length]}`,
      location: ev.sources.locate(node),
    })),
    fixes: () => [
      forwardRefFix(
        ev,
        steps.flatMap(({ point }) => point ?? []),
        [],
      ),
    ],
  };
}

export function fileCycle(finding: FileCycle): Wording {
  const { read, throws } = finding;
  const { node, files, declaredIn } = read;
  const name = `\`${excerpt(node)}\``;
  const chain = [...files, ...files.slice(0, 1)].map(baseName).join(' → ');
  const message =
    files.length === 1
      ? `${name} is read here before its declaration further down has run, which throws.`
      : `${name} is read here before ${baseName(declaredIn)} has run, ${throws ? 'which throws' : 'so it is undefined'}: the imports ${chain} form a cycle.`;
  return { code: 'circular-dependency', message, fixes: () => fileCycleFixes(finding) };
}

/** With its folder if it is a barrel, as those all have one name. */
function baseName({ fileName }: ts.SourceFile): string {
  return `\`${fileName
    .split('/')
    .slice(/\/index\.\w+$/.test(fileName) ? -2 : -1)
    .join('/')}\``;
}
