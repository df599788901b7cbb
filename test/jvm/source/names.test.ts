import assert from 'node:assert/strict';
import { classType } from '../../../src/jvm/class-summary';
import { fieldTypes, open } from './workspace';

describe('names in Java source', () => {
  const types = async (source: string, others: Record<string, string> = {}) =>
    fieldTypes((await open({ 'app/A.java': `package app; ${source}`, ...others })).find('app.A'));

  it('prefers a single import to the package, and the package to a wildcard', async () => {
    const others = {
      'app/X.java': 'package app; class X {} class Y {} class String {}',
      'lib/X.java': 'package lib; public class X {}',
      'lib/Y.java': 'package lib; public class Y {}',
      'lib/Z.java': 'package lib; public class Z {}',
    };
    const found = await types('import lib.X; import lib.*; class A { X x; Y y; Z z; String s; Integer i; }', others);
    assert.deepEqual(found, ['lib.X', 'app.Y', 'lib.Z', 'app.String', 'java.lang.Integer']);
  });

  it('tells an import from one whose name ends alike, however it is spaced', async () => {
    const others = {
      'lib/BigX.java': 'package lib; public class BigX {}',
      'lib/Y.java': 'package lib; public class Y {}',
      'app/X.java': 'package app; class X {}',
    };
    const found = await types('import lib.BigX; import lib /* . */\n. Y; class A { X x; Y y; BigX b; }', others);
    assert.deepEqual(found, ['app.X', 'lib.Y', 'lib.BigX']);
  });

  it('passes over a class that a wildcard cannot see', async () => {
    const others = { 'one/X.java': 'package one; class X {}', 'two/X.java': 'package two; public class X {}' };
    assert.deepEqual(await types('import one.*; import two.*; class A { X x; }', others), ['two.X']);
  });

  it('prefers own and inherited member types to imports, but inherits no private one', async () => {
    const others = {
      'lib/Base.java': 'package lib; public class Base { protected class P {} private class Q {} class R {} }',
      'app/Q.java': 'package app; class P {} class Q {} class R {}',
    };
    const found = await types(
      'import java.util.List; class A extends lib.Base { class List {} List l; P p; Q q; R r; A.P a; }',
      others,
    );
    assert.deepEqual(found, ['app.A$List', 'lib.Base$P', 'app.Q', 'app.R', 'lib.Base$P']);
  });

  it('finds nested classes through imports of every form', async () => {
    const others = {
      'lib/O.java': 'package lib; public class O { public static class B { public class C {} } public enum D {} }',
    };
    const source =
      'import lib.O.B; import lib.O.B.*; import static lib.O.*; class A { B b; C c; D d; lib.O.B.C e; java.util.Map.Entry<B, ?> f; }';
    assert.deepEqual(await types(source, others), [
      'lib.O$B',
      'lib.O$B$C',
      'lib.O$D',
      'lib.O$B$C',
      'java.util.Map$Entry<lib.O$B, ?>',
    ]);
  });

  it('does not show a class its own members in its header', async () => {
    const { find } = await open({ 'app/A.java': 'package app; class A extends B { static class B {} } class B {}' });
    assert.deepEqual(find('app.A').superclass, classType('app.B'));
  });

  it('lets a type variable hide a class, also in an inner class', async () => {
    const { find } = await open({ 'app/A.java': 'package app; class T {} class A<T> { class B { T t; } }' });
    assert.deepEqual(find('app.A$B').fields[0]!.type, { kind: 'variable', name: 'T' });
  });

  it('reads module imports', async () => {
    const found = await types(
      'import module java.base; import module java.sql; class A { List<Path> a; DataSource d; }',
    );
    assert.deepEqual(found, ['java.util.List<java.nio.file.Path>', 'javax.sql.DataSource']);
  });

  it('knows Spring through a wildcard without its jars', async () => {
    const { sources } = await open({
      'app/A.java': 'package app; import org.springframework.stereotype.*; @Service class A {}',
    });
    assert.deepEqual(sources().outlinesUnder('app')[0]!.annotations, ['org.springframework.stereotype.Service']);
  });

  it('marks what is not found, under its imported name if it has one', async () => {
    const { find } = await open({
      'app/A.java': 'package app; import gone.X; import gone.O.I; class A { X a; X.N b; I c; Y d; }',
    });
    const expected = ['gone.X', 'gone.X$N', 'gone.O$I', 'Y'].map((name) => ({ ...classType(name), unresolved: true }));
    assert.deepEqual(
      find('app.A').fields.map((field) => field.type),
      expected,
    );
  });

  it('goes by the package declaration, not by the folder or the file name', async () => {
    const { sources } = await open({ 'else/where/File.java': 'package app; class B {} class A { class In {} }' });
    assert.deepEqual(
      sources()
        .outlinesUnder('app')
        .map(({ name }) => name),
      ['app.A$In', 'app.A', 'app.B'],
    );
  });

  it('outlines a nested class whose annotation is inherited by its outer class', async () => {
    const { sources } = await open({
      'A.java': 'class A extends B { @Mark class In {} }',
      'B.java': 'class B { @interface Mark {} }',
    });
    assert.deepEqual(sources().outlinesUnder('')[0]!.annotations, ['B$Mark']);
  });
});

describe('constants in Java source', () => {
  const valueOf = async (expression: string, members = '') => {
    const { find } = await open({
      'app/A.java': `package app; import static lib.K.*; import gone.Gone;
        class A implements lib.K { ${members} @SuppressWarnings(${expression}) int field; }`,
      'lib/K.java': 'package lib; public interface K { String B = "b"; String AB = "a" + B; enum E { ONE } }',
    });
    return find('app.A').fields.at(-1)!.annotations[0]!.values.value;
  };
  const cases: [string, unknown, string?][] = [
    ['AB + lib.K.B + A.B', 'abbb'],
    ['1 + 2 + "x" + 1 + 2', '3x12'],
    [`'a' + 1 + "" + 'a' + (char) 98`, '98ab'],
    ['Integer.MAX_VALUE + 1', -2147483648],
    ['7 / 2 + -7 % 4 + (1 << 33) + (-1 >>> 28) + ~0', 16],
    ['"" + 1.0 + 0.1f + 10L + (2 > 1 ? true : false)', '1.00.110true'],
    ['"\\101\\n\\\\u0041\\u0042"', 'A\n\\u0041B'],
    ['"\\u0000"', '\0'],
    ['E.ONE', { kind: 'enum', constant: 'ONE' }],
    ['String[].class', { kind: 'class', name: 'java.lang.String[]' }],
    ['org.springframework.beans.factory.config.ConfigurableBeanFactory.SCOPE_PROTOTYPE', 'prototype'],
    ['Gone.NAME + "x"', { kind: 'unknown', text: 'Gone.NAME + "x"' }],
    ['1 / 0', { kind: 'unknown', text: '1 / 0' }],
    ['X', { kind: 'unknown', text: 'X' }, 'static final String X = A.Y; static final String Y = A.X;'],
    ['B', { kind: 'unknown', text: 'B' }, 'static String B = "not final";'],
  ];
  for (const [expression, expected, members] of cases) {
    it(`evaluates ${expression}`, async () => assert.deepEqual(await valueOf(expression, members), expected));
  }
});
