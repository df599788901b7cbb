import assert from 'node:assert/strict';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { MAX_ENTRY_BYTES } from '../../../src/jvm/classfile/archive';
import { BinaryContainers } from '../../../src/jvm/classfile/binary-containers';
import { InputError } from '../../../src/model/host';
import { openBinary, openJar, readEverything, SAMPLE_FILES, SAMPLE_JAR } from './sample';

const SHAPES = SAMPLE_FILES['sample/Shapes.class']!;
const CENTRAL_RECORD = Buffer.from('PK\x01\x02', 'latin1');

/** One stored entry, with its sizes and the directory's place in zip64 fields. */
function zip64(name: string, content: string) {
  const plain = Buffer.from(zipSync({ [name]: [strToU8(content), { level: 0, extra: { 2: new Uint8Array(16) } }] }));
  const [start, end] = [plain.indexOf(CENTRAL_RECORD), plain.length - 22];
  plain.fill(0xff, start + 20, start + 28).writeUInt16LE(1, end - 20);
  for (const at of [0, 8]) plain.writeBigUInt64LE(BigInt(content.length), end - 16 + at);
  const records = Buffer.alloc(56 + 20);
  records.writeUInt32LE(0x06064b50, 0);
  records.writeBigUInt64LE(BigInt(end - start), 40);
  records.writeBigUInt64LE(BigInt(start), 48);
  records.writeUInt32LE(0x07064b50, 56);
  return Buffer.concat([plain.subarray(0, end), records, plain.subarray(end).fill(0xff, 8, 20)]);
}

describe('jars and class folders', () => {
  const everything = readEverything(openJar().container);
  const withoutContainer = (value: unknown) =>
    JSON.stringify(value, (key, part) => (key === 'container' ? undefined : part));

  it('reads a class folder as it reads a jar, and sees its files change', () => {
    const { host, containers, container } = openBinary(
      Object.fromEntries(Object.entries(SAMPLE_FILES).map(([path, bytes]) => [`/lib/${path}`, bytes])),
    );
    assert.equal(withoutContainer(readEverything(container)), withoutContainer(everything));
    assert.equal(containers.open('/lib'), container);
    host.contents.delete('/lib/sample/Shapes.class');
    assert.equal(containers.open('/lib').has('sample.Shapes'), false);
  });

  it('lists packages and resources', () => {
    const { container } = openJar();
    assert.deepEqual([...container.packages()], ['acme', 'sample']);
    assert.deepEqual(container.resourcesUnder('META-INF'), [
      'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports',
    ]);
    assert.equal(container.resource('META-INF/spring/other'), undefined);
  });

  it('reads zip64, a comment, a launch script and Latin-1', () => {
    assert.equal(openJar(zip64('a.txt', 'wide')).container.resource('a.txt')!.text(), 'wide');
    const jar = Buffer.from(zipSync({ 'a.txt': Buffer.from('café', 'latin1') }));
    jar.writeUInt16LE(300, jar.length - 2);
    const wrapped = Buffer.concat([Buffer.from('#!/bin/sh\n'), jar, Buffer.alloc(300, 'c')]);
    assert.equal(openJar(wrapped).container.resource('a.txt')!.text(), 'café');
  });

  it('takes the newest supported version from a multi-release jar, and only from one', () => {
    const version = (manifest: string) => {
      const files = {
        'META-INF/MANIFEST.MF': manifest,
        v: '8',
        'META-INF/versions/21/v': '21',
        'META-INF/versions/9/v': '9',
        'META-INF/versions/99/v': '99',
      };
      return openJar(zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))))
        .container.resource('v')!
        .text();
    };
    assert.deepEqual([version('Multi-Release: true\r\n'), version('')], ['21', '8']);
  });

  describe('the cache', () => {
    function warmed() {
      const opened = openJar();
      readEverything(opened.container);
      opened.containers.flush();
      return opened.host;
    }

    it('answers the same questions without opening the jar', () => {
      const host = warmed();
      const files = { ...host.files, readBytes: () => assert.fail('the jar was opened') };
      assert.deepEqual(
        readEverything(new BinaryContainers({ ...host, files }, assert.ifError).open('/lib/a.jar')),
        everything,
      );
    });

    it('is passed over when the jar has changed', () => {
      const host = warmed();
      host.contents.set('/lib/a.jar', zipSync({ 'sample/Shapes.class': SHAPES }));
      assert.equal(new BinaryContainers(host, assert.ifError).open('/lib/a.jar').outlinesUnder('').length, 1);
    });

    it('is passed over when it is cut short', () => {
      const host = warmed();
      const entry = host.cache.read('jar:/lib/a.jar')!;
      host.cache.write('jar:/lib/a.jar', entry.subarray(0, entry.length / 2));
      assert.deepEqual(readEverything(new BinaryContainers(host, assert.ifError).open('/lib/a.jar')), everything);
    });

    it('does not hide a fault from the next run', () => {
      const { host, containers, container } = openJar(SAMPLE_JAR.subarray(0, 100));
      container.has('sample.Shapes');
      containers.flush();
      assert.ok(new BinaryContainers(host, () => {}).open('/lib/a.jar').isDamaged());
    });
  });

  describe('bad input', () => {
    it('costs one notice for a jar that is cut anywhere', () => {
      const property = fc.property(fc.nat(SAMPLE_JAR.length - 1), (length) => {
        const { container, notices } = openJar(SAMPLE_JAR.subarray(0, length));
        assert.deepEqual(readEverything(container), []);
        assert.deepEqual(notices, [
          'a.jar was skipped: it is cut short or is no zip file. What it may hold is treated as unknown.',
        ]);
      });
      fc.assert(property, { seed: 1 });
    });

    it('costs only the class that is cut anywhere', () => {
      const property = fc.property(fc.nat(SHAPES.length - 1), (length) => {
        const files = {
          '/lib/sample/Shapes.class': SHAPES.subarray(0, length),
          '/lib/sample/Bodies.class': SAMPLE_FILES['sample/Bodies.class']!,
        };
        const { container, notices } = openBinary(files);
        assert.deepEqual(
          container.outlinesUnder('').map(({ name }) => name),
          ['sample.Bodies'],
        );
        assert.deepEqual(notices, ['sample/Shapes.class in lib was skipped: it ends too early.']);
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    });

    it('never throws for a changed byte', () => {
      const bodies = SAMPLE_FILES['sample/Bodies.class']!;
      const property = fc.property(fc.nat(bodies.length - 1), fc.nat(255), (at, byte) => {
        const { container } = openBinary({ '/lib/sample/Bodies.class': bodies.with(at, byte) });
        assert.doesNotThrow(() => JSON.stringify(readEverything(container)));
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    });

    it('skips a class that is filed under another name', () => {
      const { container, notices } = openJar(zipSync({ 'other/Shapes.class': SHAPES }));
      assert.equal(container.find('other.Shapes'), undefined);
      assert.deepEqual(notices, ['other/Shapes.class in a.jar was skipped: it holds the class sample.Shapes.']);
    });

    it('refuses an entry that expands hugely, whatever size it claims', () => {
      const jar = Buffer.from(zipSync({ 'huge.txt': [new Uint8Array(MAX_ENTRY_BYTES + 1), { level: 1 }] }));
      const refusal = (reason: RegExp) => (error: unknown) =>
        error instanceof InputError && error.file === '/lib/a.jar!/huge.txt' && reason.test(error.reason);
      assert.throws(() => openJar(jar).container.resource('huge.txt')!.text(), refusal(/larger than 16 MB/));
      jar.writeUInt32LE(10, jar.lastIndexOf(CENTRAL_RECORD) + 24);
      assert.throws(() => openJar(jar).container.resource('huge.txt')!.text(), refusal(/expands beyond/));
    });
  });
});
