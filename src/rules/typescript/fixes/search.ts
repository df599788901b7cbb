import type ts from 'typescript';
import type { Evaluator } from '../../../typescript/evaluator/evaluator';
import { topLevelVariable } from '../../../typescript/evaluator/top-level';
import { ClassValue, type Value } from '../../../typescript/evaluator/values';

export interface Declared {
  readonly name: string;
  readonly file: ts.SourceFile;
  readonly value: Value;
}

/** The workspace's top-level declarations whose text holds a word. A fix looks among them for what nothing uses yet. */
export function declarationsNear(ev: Evaluator, word: string): Declared[] {
  const files = ev.sources.files.filter(({ text }) => text.includes(word));
  return files.flatMap((file) => {
    const module = ev.moduleOf(file);
    const near = [...module.index.declarations].filter(([, declaration]) => declaration.getText().includes(word));
    return near.map(([name]) => ({ name, file, value: topLevelVariable(ev, module, name)?.value }));
  });
}

export function classesNear(ev: Evaluator, word: string): ClassValue[] {
  return declarationsNear(ev, word).flatMap(({ value }) => (value instanceof ClassValue ? value : []));
}
