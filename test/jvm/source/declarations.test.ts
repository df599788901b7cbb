import assert from 'node:assert/strict';
import { hasModifier, Modifier } from '../../../src/jvm/class-summary';
import { LineIndex, type Location } from '../../../src/model/location';
import { SAMPLES } from './samples';
import { fieldTypes, open, showBody, signature } from './workspace';

describe('Java declarations', () => {
  it('spreads the annotations of a record component by their targets', async () => {
    const order = (await open(SAMPLES)).find('shop.orders.Order');
    assert.deepEqual(order.constructors.map(signature), ['<init>(@Tag("id") id, lines, extra)']);
    assert.deepEqual(order.methods.map(signature), ['@Tag("id") id()', 'lines()', 'extra()']);
    assert.deepEqual(
      order.fields.map((field) => field.annotations.map(({ type }) => type)),
      [['shop.Tag'], ['shop.Tag$Note'], []],
    );
    assert.equal(order.constructors[0]!.parameters[2]!.typeAnnotations![0]!.type, 'shop.Tag$Maybe');
  });

  it('gives an explicit canonical constructor none of them, and adds the implicit one beside another', async () => {
    const { find } = await open({
      'R.java':
        'record R(@Deprecated int a) { R(int a) { this.a = a; } } record S(@Deprecated int a) { S() { this(1); } }',
    });
    assert.deepEqual(find('R').constructors.map(signature), ['<init>(a)']);
    assert.deepEqual(find('S').constructors.map(signature), ['<init>(@Deprecated a)', '<init>()']);
  });

  it('takes `void.class` for a value, not for the start of a method', async () => {
    const { find } = await open({
      'A.java': '@interface A { Class<?> of() default void.class; } class B { Class<?> none = void.class; int next; }',
    });
    assert.deepEqual([find('A').damaged, find('B').damaged], [undefined, undefined]);
    assert.deepEqual(find('A').methods[0]!.defaultValue, { kind: 'class', name: 'void' });
  });

  it('reads an annotation whose line was wrapped after its `@`', async () => {
    const { find } = await open({ 'R.java': 'record R(int a, @\n Deprecated(since = "1") int b) {}' });
    assert.deepEqual([find('R').damaged, find('R').constructors[0]!.parameters[1]!.annotations.length], [undefined, 1]);
  });

  it('adds implicit modifiers and constructors', async () => {
    const { find } = await open({
      'I.java': 'interface I { class C {} record R() {} void f(); default void g() {} int X = 1; }',
    });
    assert.equal(find('I$C').modifiers, Modifier.public | Modifier.static);
    assert.ok(hasModifier(find('I$R'), 'final'));
    assert.deepEqual(
      find('I').methods.map((method) => hasModifier(method, 'abstract')),
      [true, false],
    );
    assert.deepEqual(
      find('I$C').constructors.map(({ modifiers, generatedBy }) => [modifiers, generatedBy]),
      [[Modifier.public, 'compiler']],
    );
  });

  it('orders member classes as javac does', async () => {
    const { find } = await open({
      'O.java': 'class O { class A {} class B {} class C {} Object f() { A unused; return new B(); } }',
    });
    assert.deepEqual(find('O').members, ['O$B', 'O$C', 'O$A']);
  });

  it('is not misled by braces and keywords in strings, comments and initialisers', async () => {
    const { find, sources } = await open({
      'A.java': `class A { /* class B { */ char c = '{'; String record = "class C {", t = """
          } \\""" class D {""";
        Object o = new Object() { class Local {} }, k = A.class; int[] n = {1, 2}; enum E { X { void f() {} }, @Deprecated Y(1); int z; } }`,
    });
    assert.deepEqual(
      sources()
        .outlinesUnder('')
        .map(({ name }) => name),
      ['A$E', 'A'],
    );
    assert.deepEqual(
      find('A').fields.map(({ name }) => name),
      ['c', 'record', 't', 'o', 'k', 'n'],
    );
    assert.deepEqual(
      find('A$E').fields.map(({ name }) => name),
      ['X', 'Y', 'z'],
    );
    assert.equal(find('A').damaged, undefined);
  });

  for (const [form, lineEnd] of Object.entries({ LF: '\n', CRLF: '\r\n', CR: '\r' })) {
    it(`locates names after escapes, tabs and astral characters, with ${form}`, async () => {
      const text = [
        '// 😀 \\u00e9',
        'class Größe {',
        '\t/* 😀 */ @SuppressWarnings({"a", "b" + 1}) \\u0053tring \\u0061b, cd;',
        '}',
      ].join(lineEnd);
      const type = (await open({ 'A.java': text })).find('Größe');
      const lines = new LineIndex('', text);
      const at = (location?: Location) =>
        text.slice(lines.offset(location!), lines.offset({ line: location!.endLine, column: location!.endColumn }));
      assert.deepEqual(
        [type, ...type.fields].map(({ location }) => at(location)),
        ['Größe', '\\u0061b', 'cd'],
      );
      assert.deepEqual([type.fields[0]!.name, ...fieldTypes(type)], ['ab', 'java.lang.String', 'java.lang.String']);
      assert.deepEqual(type.fields[0]!.annotations[0]!.valueLocations!.value!.map(at), ['a', '"b" + 1']);
    });
  }
});

describe('the place of a Java declaration', () => {
  for (const [line, column] of [
    [16_383, 254],
    [16_384, 1],
    [2, 255],
    [70_000, 70_000],
  ] as const) {
    it(`is exact at line ${line}, column ${column}`, async () => {
      const text = `class A { int${'\n'.repeat(line - 1)}${' '.repeat(column - 1)}n; }`;
      const { location } = (await open({ 'A.java': text })).find('A').fields[0]!;
      assert.deepEqual(location, { file: location!.file, line, column, endLine: line, endColumn: column + 1 });
    });
  }
});

describe('Java 25', () => {
  it('reads type annotations in qualified names and before dots', async () => {
    const { find } = await open({
      'A.java': `import org.jspecify.annotations.Nullable;
        sealed class A permits B { <T> @Deprecated void f(A this, java.util.@Nullable List<@Nullable T> a, @Nullable int[] b, String @Nullable ... c) {} }
        non-sealed class B extends A { B(String @Nullable [] @Nullable ... a) {} }`,
    });
    const [method] = find('A').methods;
    assert.equal(signature(method!), '@Deprecated f(a, b, c)');
    assert.deepEqual(
      method!.parameters.map((parameter) => parameter.typeAnnotations?.length),
      [1, undefined, 1],
    );
    assert.deepEqual([find('A').damaged, find('B').damaged], [undefined, undefined]);
  });

  it('reads statements before super(), and every form of pattern', async () => {
    const { body } = await open({
      'A.java': `class A extends Thread { Object o = new Object();
        A(Object x) { check(x); super("a"); }
        static void check(Object x) {}
        Object f(Object x) { if (x instanceof a.P(int _, var q)) check(1);
          return switch (x) { case P(_), Q _ when true -> "p"; case final a.R(var _) -> "r"; case null, default -> "d"; }; } }`,
    });
    assert.deepEqual(showBody(body('A', '<init>')), [
      'static<A>.check($0)',
      'super<java.lang.Thread>.<init>("a")',
      'new java.lang.Object()',
      'o = #2',
    ]);
    assert.deepEqual(showBody(body('A', 'f')), ['?static<A>.check(1)', 'return "p"|"r"|"d"']);
    assert.equal(body('A', 'f').incomplete, undefined);
  });

  it('names the class of a compact source file after the file', async () => {
    const { find } = await open({
      'Main.java': 'import java.sql.Date;\nList<Date> days;\nrecord R() {}\nvoid main() {}',
    });
    assert.deepEqual(
      [fieldTypes(find('Main')), find('Main').members, find('Main').damaged],
      [['java.util.List<java.sql.Date>'], ['Main$R'], undefined],
    );
  });
});
