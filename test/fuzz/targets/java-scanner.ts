import assert from 'node:assert/strict';
import { ScannedFile } from '../../../src/jvm/source/scanned-file';
import { Grammar } from '../../../src/jvm/source/syntax/grammar';
import { locate } from '../../../src/jvm/source/syntax/span';
import { Extent, type ClassSyntax } from '../../../src/jvm/source/syntax/syntax';
import { memoryHost } from '../../support/memory-host';
import type { FuzzTarget } from '../target';
import { target as whole } from './java';

const PATH = '/Shop.java';
const host = memoryHost();
let grammar: Grammar | undefined;

const headerOf = ({
  name,
  modifiers,
  annotations,
  typeParameters,
  superclass,
  interfaces,
  members,
  at,
}: ClassSyntax) => ({ name, modifiers, annotations, typeParameters, superclass, interfaces, members, at });

/** Only the tokens, the structure and the declarations, and so many more inputs a minute than the target `java`. */
export const target: FuzzTarget = {
  seeds: whole.seeds,
  dictionary: whole.dictionary,
  async run(input) {
    grammar ??= await Grammar.create(host);
    const text = new TextDecoder().decode(input);
    const files = { ...host.files, readText: () => text };
    const stat = { isDirectory: false, size: input.length, version: '1', unsaved: true };
    const reading = { files: { ...files, stat: () => stat }, grammar };
    const file = ScannedFile.scan(PATH, stat, reading);
    const headers = file.syntax(Extent.headers);
    const { imports, classes } = file.syntax(Extent.whole);
    assert.deepEqual([headers.imports, headers.classes.map(headerOf)], [imports, classes.map(headerOf)]);
    assert.deepEqual(
      classes.map(({ name }) => name),
      file.outline.types.map(({ name }) => name),
    );
    for (const { at } of classes.flatMap((type) => [
      type,
      ...type.annotations,
      ...type.fields,
      ...type.constructors,
      ...type.methods,
    ])) {
      const { line, column, endLine, endColumn } = locate('', at);
      assert.ok(
        line >= 1 && column >= 1 && (endLine > line || (endLine === line && endColumn >= column)),
        `span ${at}`,
      );
    }
  },
};
