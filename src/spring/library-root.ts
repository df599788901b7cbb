import { packageOf, type SourceContainer } from '../jvm/class-summary';
import { startOfFile } from '../model/location';
import type { Module } from '../project/project';
import type { Reflection } from './reflection';
import type { Root } from './roots/root';
import { COMPONENT } from './spring-names';

/** A context of a module's own components, for a workspace that starts no application. Nothing in it is an error. */
export function libraryRoot(module: Module, { annotations }: Reflection, sources: SourceContainer): Root[] {
  const components = sources
    .outlinesUnder('')
    .filter((outline) => outline.annotations.some((name) => annotations.implied(name).has(COMPONENT)));
  const packages = [...new Set(components.map(({ name }) => packageOf(name)))];
  const outermost = packages.filter((name) => !packages.some((other) => name.startsWith(`${other}.`)));
  const [first] = components;
  if (!first) return [];
  return [
    {
      name: module.name,
      kind: 'application',
      location: sources.find(first.name)?.location ?? startOfFile(module.buildFile ?? module.dir),
      module,
      sourceSet: module.main,
      boot: false,
      annotationConfig: true,
      sources: outermost.map((packageName) => ({ kind: 'scan', packageName })),
      open: 'the workspace starts no application, so the one that uses this module may supply it',
    },
  ];
}
