import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { classType, type ClassSummary } from '../../../src/jvm/class-summary';
import { BinaryContainers } from '../../../src/jvm/classfile/binary-containers';
import { nodeFileSystem } from '../../../src/node/file-system';
import { plain } from '../../support/summaries';
import { SAMPLES } from './samples';
import { hostWith, open, openHost } from './workspace';

const ONLY_ONE_SIDE_KNOWS = new Set([
  'methodAnnotations',
  'memberAnnotations',
  'location',
  'valueLocations',
  'origin',
  'container',
  'generatedBy',
]);

describe('a summary from source', () => {
  let dir: string;
  before(() => {
    dir = nodeFileSystem.realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-javac-')));
    for (const [name, text] of Object.entries(SAMPLES)) {
      fs.mkdirSync(path.dirname(`${dir}/${name}`), { recursive: true });
      fs.writeFileSync(`${dir}/${name}`, text);
    }
    execFileSync('javac', ['-parameters', '-d', 'classes', ...Object.keys(SAMPLES)], { cwd: dir });
  });
  after(() => fs.rmSync(dir, { recursive: true }));

  it('equals that of the class file that javac writes', async () => {
    const binaries = new BinaryContainers({ ...hostWith({}), files: nodeFileSystem }, (notice) =>
      assert.fail(notice.message),
    );
    const compiled = binaries.open(`${dir}/classes`);
    const { outlines, classes } = (await open(SAMPLES)).everything();
    assert.deepEqual(outlines, compiled.outlinesUnder(''));
    for (const type of classes) assert.deepEqual(comparable(type), comparable(compiled.find(type.name)!), type.name);
  });

  it('follows constants and member types into class files', async () => {
    const host = hostWith({
      'A.java': 'class A extends shop.Base { Part part; final String all = LABEL + BIG + ON; }',
    });
    const onDisk = (file: string) => (file.startsWith(dir) ? nodeFileSystem : host.files);
    const files = {
      ...host.files,
      list: (file: string) => onDisk(file).list(file),
      stat: (file: string) => onDisk(file).stat(file),
      readBytes: (file: string, start?: number, length?: number) => onDisk(file).readBytes(file, start, length),
    };
    const { workspace, set } = await openHost({ ...host, files });
    const classPath = workspace.classPath(set(), [`${dir}/classes`]);
    const [part, all] = classPath.find('A')!.fields;
    assert.deepEqual([part!.type, all!.constant], [classType('shop.Base$Part'), 'shop.27on1.5A1099511627776true']);
  });
});

/** Without the methods that javac gives every enum and record, which no container looks at. */
function comparable(type: ClassSummary) {
  const isGiven = (name: string) => /^(?:values|valueOf|toString|hashCode|equals)$/.test(name) && type.kind !== 'class';
  const kept = { ...plain(type), methods: type.methods.filter(({ name }) => !isGiven(name)) };
  return JSON.parse(JSON.stringify(kept, (key, value) => (ONLY_ONE_SIDE_KNOWS.has(key) ? undefined : value)));
}
