import type { BuildReading } from './build-reading';
import { childPath, isWithin } from './paths';
import { sourceRootOf } from './source-root';

const GENERATOR = /generator|codegen|protobuf|protoc|jaxb|xjc|wsdl|jaxws|avro|antlr|jsonschema2pojo|thrift|jooq/i;
const PROCESSOR_OUTPUT = /\/(annotations|test-annotations|annotationProcessor)(\/|$)/;
const MAX_FOLDERS = 2_000;

/** The source roots below a folder of build output. Generators nest them at different depths. */
export function generatedRoots(reading: BuildReading, outputDir: string): string[] {
  if (!reading.isFolder(outputDir)) return [];
  const { files } = reading.machine;
  const roots: string[] = [];
  const pending = [outputDir];
  for (let visited = 0, dir; visited < MAX_FOLDERS && (dir = pending.pop()) !== undefined; visited++) {
    const folder = dir;
    if (roots.some((root) => isWithin(folder, root))) continue;
    const entries = files.list(folder);
    const root = sourceRootOf(files, folder, entries);
    if (root !== undefined && isWithin(root, outputDir)) roots.push(root);
    for (const { name, isDirectory, isLink } of entries.toReversed()) {
      if (isDirectory && !isLink) pending.push(childPath(folder, name));
    }
  }
  return roots;
}

/** Those of a build's plugins that write sources, unless something other than an annotation processor has run. */
export function pendingGenerators(plugins: readonly string[], generated: readonly string[]): string[] {
  if (generated.some((root) => !PROCESSOR_OUTPUT.test(root))) return [];
  return plugins.filter((plugin) => GENERATOR.test(plugin));
}

/** Drops repeated roots, and those inside another. */
export function outermost(roots: readonly string[]): string[] {
  const distinct = [...new Set(roots)];
  return distinct.filter((root) => !distinct.some((other) => other !== root && isWithin(root, other)));
}
