import type { ClassSummary } from '../../src/jvm/class-summary';

/** A summary as plain data. Its members are behind getters, which `deepEqual` and JSON pass over. */
export function plain(type: ClassSummary) {
  return { ...type, fields: type.fields, methods: type.methods, constructors: type.constructors };
}
