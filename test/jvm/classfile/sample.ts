import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import type { ClassPath } from '../../../src/jvm/class-path';
import type { BinaryContainer } from '../../../src/jvm/classfile/binary-container';
import { BinaryContainers } from '../../../src/jvm/classfile/binary-containers';
import { Machine } from '../../../src/jvm/classfile/evaluation/machine';
import { explore } from '../../../src/jvm/classfile/evaluation/paths';
import { knownTypes } from '../../../src/jvm/known-types/known-types';
import { Hierarchy } from '../../../src/jvm/types/hierarchy';
import { memoryHost } from '../../support/memory-host';
import { plain } from '../../support/summaries';

export const SAMPLE_JAR = fs.readFileSync(path.join(__dirname, 'sample.jar'));
export const SAMPLE_FILES = unzipSync(SAMPLE_JAR);

const JDK = knownTypes(memoryHost());

/** Opens `/lib/a.jar`, or else the folder `/lib`. */
export function openBinary(files: Record<string, Uint8Array>) {
  const host = memoryHost(files);
  const notices: string[] = [];
  const containers = new BinaryContainers(host, ({ message }) => notices.push(message));
  return { host, notices, containers, container: containers.open('/lib/a.jar' in files ? '/lib/a.jar' : '/lib') };
}

export function openJar(jar: Uint8Array = SAMPLE_JAR) {
  return openBinary({ '/lib/a.jar': jar });
}

/** Asks a container all that can be asked of its classes. */
export function readEverything(container: BinaryContainer) {
  return container.outlinesUnder('').map(({ name }) => {
    const type = container.find(name);
    const methods = type ? [...type.constructors, ...type.methods] : [];
    return {
      type: type && plain(type),
      bodies: type && [container.staticInitializer(type), ...methods.map((each) => container.body(type, each))],
    };
  });
}

/** What each path through a method of `Programs` returns. */
export function runProgram(container: BinaryContainer, name: string) {
  const find = (className: string) => container.find(className) ?? JDK.find(className);
  const isPresent = (className: string) => find(className) !== undefined;
  const classPath = { find, isPresent, containers: [container], missing: [] } as unknown as ClassPath;
  const world = {
    classPath,
    hierarchy: new Hierarchy(classPath),
    standInsOf: () => undefined,
    facades: {},
    inert: /^$/,
    closed: /^$/,
  };
  const call = { owner: 'sample.Programs', name, descriptor: '()Ljava/lang/String;', mode: 'static' } as const;
  return explore((path) => new Machine(world, path).invoke(call, null, []));
}
