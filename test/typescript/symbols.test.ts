import assert from 'node:assert/strict';
import ts from 'typescript';
import { walk } from '../../src/typescript/compiler';
import { sourcesOf } from '../../src/typescript/program';
import { Symbols } from '../../src/typescript/symbols';

const FILES: Record<string, string> = {
  '/kinds.ts': `
    export class Class {}
    export declare class Ambient {}
    export interface Face {}
    export type Alias = Class;
    export enum Enum { a }
    export const enum ConstEnum { a }
    export const Both = 1;
    export type Both = string;
    export interface Merged {}
    export class Merged {}
    export function call() {}
    export const { left, right: [inner] } = { left: 1, right: [2] };
    export namespace Types { export interface Inner {} }
    export namespace Values.Deep { export class Inner {} class Hidden {} }
    class Local {}
    export { Local as Renamed, type Local as TypeOnly };
    export default class {}`,
  '/whole.ts': `class Whole {} export = Whole;`,
  '/named.ts': `interface Face {} export default Face;`,
  '/barrel.ts': `
    export * from './kinds';
    export * from './cycle';
    export * from 'library';
    export * as all from './kinds';
    export type { Class as Erased } from './kinds';
    export { default as Anonymous, Face as Class } from './kinds';
    export { Foreign } from 'library';`,
  '/cycle.ts': `export * from './barrel'; export { Loop } from './cycle'; export class InCycle {}`,
  '/user.ts': `
    import Anonymous, * as kinds from './kinds';
    import Named from './named';
    import required = require('./kinds');
    import { Class, Ambient, Alias, Enum, ConstEnum, Both, Merged, Renamed, TypeOnly, Erased, Types, Values, all } from './barrel';
    import { InCycle, Loop, Foreign, Missing } from './barrel';
    import Whole = require('./whole');
    import Short = Values.Deep;
    let a: [Anonymous, Named, kinds.Class, required.Face, Class, Ambient, Alias, Enum, ConstEnum, Both, Merged, Renamed];
    let b: [TypeOnly, Erased, Types.Inner, Values.Deep.Inner, Values.Deep.Hidden, all.Class, Short.Inner, InCycle];
    let c: [Whole, Loop, Foreign, Missing, Undeclared, kinds.Missing];
    class Generic<Merged> { constructor(a: Merged, b: Renamed) {} }
    function f<Enum>(Renamed: number) { interface Ambient {} const Alias = 1; return class Own { a: [Enum, Renamed, Ambient, Alias, Own]; }; }`,
};

describe('names that are followed without the checker', () => {
  const host = {
    ...ts.createCompilerHost({}),
    fileExists: (path: string) => path in FILES,
    getSourceFile: (path: string) => ts.createSourceFile(path, FILES[path]!, ts.ScriptTarget.Latest),
  };
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler };
  const program = ts.createProgram(Object.keys(FILES), options, host);
  const checker = program.getTypeChecker();
  const symbols = new Symbols(ts, sourcesOf(ts, program));
  const targetOf = (symbol?: ts.Symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations?.length ? target : undefined;
  };
  const names: ts.EntityName[] = [];
  walk(program.getSourceFile('/user.ts')!, (node) => {
    if (ts.isTypeReferenceNode(node)) names.push(node.typeName);
    return true;
  });

  it("lead to the checker's declarations, with its flags", () => {
    const shown = (name: ts.Node, found?: { flags: number; declarations?: readonly ts.Node[] }) =>
      `${name.getText()}: ${found && found.flags & ~ts.SymbolFlags.Transient} ${found?.declarations?.map(({ pos }) => pos)}`;
    assert.equal(names.length, 33);
    assert.deepEqual(
      names.map((name) => shown(name, symbols.at(name))),
      names.map((name) => shown(name, targetOf(checker.getSymbolAtLocation(name)))),
    );
  });

  it('show an `export type` on their way', () => {
    const erased = names.filter((name) => symbols.at(name)?.isExportedAsType);
    assert.deepEqual(
      erased.map((name) => name.getText()),
      ['TypeOnly', 'Erased'],
    );
  });

  for (const path of ['/kinds.ts', '/barrel.ts', '/named.ts']) {
    it(`give the checker's exported values of ${path}`, () => {
      const file = program.getSourceFile(path)!;
      const values = checker
        .getExportsOfModule(checker.getSymbolAtLocation(file)!)
        .filter((symbol) => (targetOf(symbol)?.flags ?? -1) & ts.SymbolFlags.Value);
      assert.deepEqual(symbols.exportedValues(file).sort(), values.map(({ name }) => name).sort());
    });
  }
});
