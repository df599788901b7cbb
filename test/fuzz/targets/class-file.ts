import { Abandoned } from '../../../src/jvm/classfile/evaluation/values';
import { openBinary, readEverything, runProgram, SAMPLE_FILES } from '../../jvm/classfile/sample';
import type { FuzzTarget } from '../target';

const NAMES = ['Shapes', 'Shapes$Tag', 'Shapes$Inner', 'Bodies', 'Bodies$1', 'Programs', 'Programs$Mode'];
const PROGRAMS = ['strings', 'builders', 'switches', 'dispatch', 'collections', 'streams', 'exceptions'];
const FOLDER = Object.fromEntries(
  Object.entries(SAMPLE_FILES).flatMap(([path, bytes]) =>
    /Programs\$|Bodies/.test(path) ? [[`/lib/${path}`, bytes]] : [],
  ),
);

/** Summarises the class, reads its bodies, and evaluates it. */
export const target: FuzzTarget = {
  seeds: () => NAMES.map((name) => SAMPLE_FILES[`sample/${name}.class`]!),
  run(input) {
    for (const each of NAMES) {
      const { container } = openBinary({ ...FOLDER, [`/lib/sample/${each}.class`]: input });
      if (!container.find(`sample.${each}`)) continue;
      JSON.stringify(readEverything(container));
      for (const program of each === 'Programs' ? PROGRAMS : []) {
        try {
          runProgram(container, program);
        } catch (error) {
          if (!(error instanceof Abandoned)) throw error;
        }
      }
    }
  },
};
