import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ClassFile } from '../../src/jvm/classfile/class-file';

export interface JdkModule {
  /** Its classes. */
  readonly folder: string;
  /** The packages that it exports to everyone. */
  readonly exports: ReadonlySet<string>;
}

/** Unpacks the run-time image, which every JDK has, whereas some leave their `jmods` out. */
export function jdkModules(javaHome: string, scratch: string): JdkModule[] {
  const dir = path.join(scratch, 'jdk');
  execFileSync(path.join(javaHome, 'bin', 'jimage'), ['extract', '--dir', dir, path.join(javaHome, 'lib', 'modules')]);
  return fs
    .readdirSync(dir)
    .sort()
    .map((name) => path.join(dir, name))
    .map((folder) => ({ folder, exports: exportsOf(fs.readFileSync(path.join(folder, 'module-info.class'))) }));
}

function exportsOf(moduleInfo: Uint8Array): Set<string> {
  const { attributes, pool } = new ClassFile(moduleInfo);
  const reader = attributes.get('Module');
  if (!reader) throw new Error('A module-info.class has no Module attribute.');
  const entrySize = 6;
  reader.skip(entrySize);
  reader.skip(reader.u2() * entrySize);
  const exports = reader.table(() => ({
    name: pool.entryName(reader.u2()).replaceAll('/', '.'),
    flags: reader.u2(),
    friends: reader.table(() => reader.u2()),
  }));
  return new Set(exports.filter(({ friends }) => friends.length === 0).map(({ name }) => name));
}
