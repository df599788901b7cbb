import assert from 'node:assert/strict';
import { open, showBody } from './workspace';

describe('bodies in Java source', () => {
  const OTHERS =
    'class B { static final String K = "k"; static B ONE; static B make() { return null; } C c() { return null; } } class C {}';
  const stepsOf = async (code: string, members = '', name = 'f') => {
    const source = `import static p.B.make; class A extends Base { B b; Object f(B p, boolean x) { ${code} } ${members} }`;
    const { body } = await open({ 'p/A.java': `package p; ${source} class Base { void up() {} } ${OTHERS}` });
    return showBody(body('p.A', name));
  };
  const cases: [string, string, string[]][] = [
    [
      'arguments before their call',
      'return new B(p.c(), B.K + 1, C.class);',
      ['$0<p.B>.c()', 'new p.B(#0, "k1", p.C.class)', 'return #1'],
    ],
    [
      'the class of each receiver',
      'make().c().go(); b.c(); B.ONE.c();',
      ['static<p.B>.make()', '#0<p.B>.c()', '#1<p.C>.go()', 'this.b<p.B>.c()', 'p.B.ONE<p.B>.c()'],
    ],
    ['this and super', 'up(); this.up(); super.up();', ['this<p.A>.up()', 'this<p.A>.up()', 'super<p.Base>.up()']],
    [
      'locals and casts',
      'Object o = p; var v = (B) o; o = null; v.c(); return new Object[] {o, v};',
      ['$0<p.B>.c()', 'return [null, $0]'],
    ],
    ['a local that hides a field until its block ends', '{ B b = p; b = null; } b = p;', ['b = $0']],
    [
      'a local that branches set',
      'Object o; if (x) o = "a"; else o = "b"; return x ? o : null;',
      ['return "a"|"b"|null'],
    ],
    [
      'an early return',
      'up(); if (x) return p; up(); return null;',
      ['this<p.A>.up()', '?this<p.A>.up()', 'return $0', 'return null'],
    ],
    ['a guard that throws', 'if (x) throw new C(); up();', ['?new p.C()', 'this<p.A>.up()']],
    ['short circuits', 'x = p.a() && p.b();', ['$0<p.B>.a()', '?$0<p.B>.b()']],
    [
      'try with and without catch',
      'try { p.a(); } finally { p.b(); } try { p.d(); } catch (E e) {}',
      ['$0<p.B>.a()', '$0<p.B>.b()', '?$0<p.B>.d()'],
    ],
    ['a local that a loop changes', 'String s = "a"; while (x) { p.a(s); s += "b"; }', ['?$0<p.B>.a(unknown)']],
    [
      'a switch that yields',
      'return switch (p) { case A: yield "a"; default: yield make(); };',
      ['?static<p.B>.make()', 'return "a"|#0'],
    ],
    [
      'lambdas and references',
      'p.a(c -> { return p.c(); }, C::new, this::up);',
      ['~$0<p.B>.c()', '~new p.C()', '~this<p.A>.up()', '$0<p.B>.a((0..1 -> #0), (1..2 -> #1), (2..3 -> #2))'],
    ],
    [
      'an anonymous class',
      'return new C() { Object g() { up(); return this; } };',
      ['new p.C() {}', '~this<p.A>.up()', 'return #0'],
    ],
    [
      'a class that is not found',
      'Gone.run(Gone.MODE); log.info();',
      ['static<Gone>.run(Gone.MODE)', 'unknown<>.info()'],
    ],
  ];
  for (const [what, code, expected] of cases) {
    it(`follows ${what}`, async () => assert.deepEqual(await stepsOf(code), expected));
  }

  it('runs instance initialisers after the super constructor, and not after this()', async () => {
    const members = 'C c = new C(); { up(); } static C s = new C();';
    const expected = ['super<p.Base>.<init>()', 'new p.C()', 'c = #1', 'this<p.A>.up()', 'c = $0'];
    assert.deepEqual(await stepsOf('', `${members} A(C c) { this.c = c; }`, '<init>'), expected);
    assert.deepEqual(await stepsOf('', `${members} A() { this(null); }`, '<init>'), ['this<p.A>.<init>(null)']);
  });

  it('gives static initialisers without the constants', async () => {
    const { classPath, find } = await open({
      'A.java': 'class A { static final int K = 1; static A one = new A(); static { one.go(K); } }',
    });
    assert.deepEqual(showBody(classPath().staticInitializer(find('A'))!), ['new A()', 'one = #0', 'A.one<A>.go(1)']);
  });

  it('has none for an abstract method', async () => {
    assert.equal((await open({ 'I.java': 'interface I { void f(); }' })).body('I', 'f'), undefined);
  });
});
