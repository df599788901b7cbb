// Writes the table of well-known types: `npm run known-types -- JDK_HOME`. It needs Maven, and the newest supported JDK.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {
  hasModifier,
  packageOf,
  type ClassContainer,
  type ClassOutline,
  type ClassSummary,
} from '../../src/jvm/class-summary';
import { BinaryContainers } from '../../src/jvm/classfile/binary-containers';
import type { Host } from '../../src/model/host';
import { nodeFileSystem } from '../../src/node/file-system';
import { encodeTable } from './encode';
import { jdkModules } from './jdk';
import { libraryJars } from './libraries';
import { isWanted, mergeVersions, neededBy } from './select';

const TABLE = path.resolve(__dirname, '../../src/jvm/known-types/known-types.generated.json');

const host: Host = {
  files: nodeFileSystem,
  cache: { read: () => undefined, write: () => undefined },
  home: os.homedir(),
  variable: () => undefined,
  asset: () => new Uint8Array(),
};

function main(javaHome: string, scratch: string): void {
  const binaries = new BinaryContainers(host, ({ message }) => console.error(message));
  const modules = jdkModules(javaHome, scratch);
  const jdk = modules.map(({ folder }) => binaries.open(folder));
  const libraries = libraryJars(scratch).map((jar) => binaries.open(jar));
  const jdkPackages = new Set(jdk.flatMap((module) => [...module.packages()]));
  const exported = new Set(modules.flatMap(({ exports }) => [...exports]));

  const find = (name: string): ClassSummary | undefined => {
    const versions = (jdkPackages.has(packageOf(name)) ? jdk : libraries).flatMap((jar) => jar.find(name) ?? []);
    return versions.length > 0 ? versions.reduce(mergeVersions) : undefined;
  };
  const names = new Set([
    ...publicTypes(jdk, ({ name }) => exported.has(packageOf(name))),
    ...publicTypes(libraries, isWanted),
  ]);
  const types: ClassSummary[] = [];
  for (const name of names) {
    const type = find(name);
    if (!type) continue;
    types.push(type);
    for (const needed of neededBy(type)) names.add(needed);
  }
  fs.writeFileSync(TABLE, encodeTable(types, jdkPackages));
  console.log(`${types.length} types in ${fs.statSync(TABLE).size} bytes`);
}

function publicTypes(containers: readonly ClassContainer[], accept: (type: ClassOutline) => boolean): string[] {
  return containers.flatMap((container) =>
    container.outlinesUnder('').flatMap((outline) => {
      const type = accept(outline) ? container.find(outline.name) : undefined;
      return type && hasModifier(type, 'public') ? [type.name] : [];
    }),
  );
}

const javaHome = process.argv[2] ?? process.env.JAVA_HOME;
if (javaHome === undefined) throw new Error('Name a JDK: npm run known-types -- JDK_HOME');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'known-types-'));
try {
  main(javaHome, scratch);
} finally {
  fs.rmSync(scratch, { recursive: true });
}
