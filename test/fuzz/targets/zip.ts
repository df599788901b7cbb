import { strToU8, zipSync } from 'fflate';
import { openJar, readEverything, SAMPLE_FILES } from '../../jvm/classfile/sample';
import type { FuzzTarget } from '../target';

const FILES = {
  'META-INF/MANIFEST.MF': strToU8('Multi-Release: true\n'),
  'META-INF/versions/17/a.txt': strToU8('new'),
  'a.txt': strToU8('old'),
  'sample/Shapes$Quiet.class': SAMPLE_FILES['sample/Shapes$Quiet.class']!,
};

export const target: FuzzTarget = {
  seeds: () => [zipSync(FILES), zipSync(FILES, { level: 0, extra: { 2: new Uint8Array(24) } })],
  dictionary: ['PK\x01\x02', 'PK\x03\x04', 'PK\x05\x06', 'PK\x06\x06', 'PK\x06\x07', 'META-INF/versions/'],
  run(input) {
    const { container } = openJar(input);
    readEverything(container);
    for (const path of container.resourcesUnder('')) container.resource(path)?.text();
  },
};
