import assert from 'node:assert/strict';
import { SAMPLES } from '../../jvm/source/samples';
import { open } from '../../jvm/source/workspace';
import type { FuzzTarget } from '../target';

const LOMBOK = `package shop;
import lombok.*;
@Data @Builder @RequiredArgsConstructor(onConstructor = @__(@Tag), staticName = "of") @lombok.experimental.Accessors(prefix = "m")
class Shop { @Tag("a") final Names mNames; @NonNull @Setter(onMethod_ = @Tag) String text; @Builder.Default int n = 1;
  int f(Object o) { try (var r = open()) { return switch (o) { case Shop(var a) when a > 1 -> 1; default -> { yield 2; } }; }
    catch (A | B e) { do { n++; } while (n < 3); } finally { new Object() { void g() { h(Shop::new); } }; } } }`;
const CONFIG =
  'config.stopBubbling = true\nimport ../lombok.config\nclear lombok.accessors.prefix\nlombok.copyableAnnotations += shop.Tag\n';

/** The input is a Java file and its `lombok.config`, once from the start and once as an edit; both must agree. */
export const target: FuzzTarget = {
  seeds: () => [...Object.values(SAMPLES), LOMBOK, CONFIG],
  dictionary: [
    ...'{ } ( ) < > [] ; , . @ = + ? : -> :: ... " """ \' \\ /* */ // \\u0022 \\u000a \\u 1/0 0x 1e999 $ é \r \n \t'.split(
      ' ',
    ),
    ...[
      'class A ',
      'class A {',
      'record R(',
      'enum E {',
      '@interface ',
      'extends Shop ',
      'extends A.B ',
      'implements ',
    ],
    ...[
      'import ',
      'import static shop.Shop.*;',
      'import module ',
      'package ',
      'static final String A = A + A;',
      'new A() {',
    ],
    ...[
      'this(',
      'super.',
      'case ',
      'default ',
      'return ',
      'if (a) ',
      'switch (a) {',
      'a.b().',
      '__proto__',
      'constructor',
      '@Tag(',
    ],
  ],
  async run(input) {
    const text = new TextDecoder().decode(input);
    const changes = { 'shop/Shop.java': text, 'shop/lombok.config': text };
    const edited = await open(SAMPLES);
    edited.everything();
    for (const [name, content] of Object.entries(changes)) edited.edit(name, content);
    assert.deepEqual(edited.everything(), (await open({ ...SAMPLES, ...changes })).everything());
  },
};
