import assert from 'node:assert/strict';
import { SAMPLES } from './samples';
import { open, signature } from './workspace';

describe('half-typed Java', () => {
  const template = (parts: Record<string, string>) => `package app;
${parts.imports ?? ''}
import org.springframework.context.annotation.*;

@Configuration
${parts.annotations ?? ''}
public class Config extends Base ${parts.header ?? ''}{
    private Object early;
    ${parts.member ?? ''}

    @Bean
    Object first(${parts.parameters ?? ''}) {
        ${parts.statement ?? ''}
        return null;
    }

    @Bean
    Object second() {
        return new Object();
    }

    static class Nested {}
}

class Base {}
`;
  const slips: Record<string, string[]> = {
    imports: ['import', 'import java.', 'import java.util.List', 'import static '],
    annotations: ['@', '@Import(', '@Profile("de', '@Import({Base.class,'],
    header: ['implements ', 'implements Comparable< ', 'implements Runnable, '],
    member: [
      'private',
      'private final Li',
      '@',
      '@Lazy(',
      'private List<',
      'int n =',
      'int n = 1',
      'void f(',
      'void f() {',
      'class In {',
      '}',
      '/*',
      'String s = "a',
    ],
    statement: ['if (true) {', '}', 'f("a', 'f("{', 'f(() -> {', 'f(', 'a.', '"""', "'", 'new Object() { void f() {'],
  };
  for (const [place, texts] of Object.entries(slips)) {
    for (const text of texts) {
      it(`keeps the class and its beans with \`${text}\` among the ${place}`, async () => {
        const { find } = await open({ 'app/Config.java': template({ [place]: text }) });
        const type = find('app.Config');
        const beans = type.methods.filter((method) =>
          method.annotations.some((each) => each.type.endsWith('annotation.Bean')),
        );
        assert.deepEqual(
          beans.map(({ name }) => name),
          ['first', 'second'],
        );
        assert.equal(type.annotations[0]!.type, 'org.springframework.context.annotation.Configuration');
        assert.deepEqual([type.fields[0]!.name, type.superclass?.name], ['early', 'app.Base']);
        assert.ok(type.members.includes('app.Config$Nested'));
        if (place === 'annotations' || place === 'header') assert.ok(type.damaged);
      });
    }
  }

  it('keeps a method with a half-typed parameter, marks its class, and names its file', async () => {
    const { find, classPath } = await open({ 'app/Config.java': template({ parameters: 'Base base, ' }) });
    assert.deepEqual(
      [find('app.Config').damaged, find('app.Config').methods.map(signature)],
      [true, ['@Bean first(base)', '@Bean second()']],
    );
    assert.deepEqual(
      classPath()
        .damagedFiles()
        .map((file) => [file.mentions('first'), file.mentions('third')]),
      [[true, false]],
    );
  });

  it('marks only the body when the slip stays within it', async () => {
    const { find, body } = await open({ 'app/Config.java': template({ statement: 'f(a.' }) });
    assert.deepEqual([find('app.Config').damaged, body('app.Config', 'first').incomplete], [undefined, true]);
  });

  it('gives classes for a file that is cut off anywhere', async () => {
    const { edit, everything } = await open({ 'shop/Tag.java': SAMPLES['shop/Tag.java']! });
    const text = SAMPLES['shop/Shop.java']!;
    for (let end = 0; end <= text.length; end += 7) {
      edit('shop/Shop.java', text.slice(0, end));
      const hasShop = everything().classes.some(({ name }) => name === 'shop.Shop');
      assert.equal(hasShop, text.slice(0, end).includes('public class Shop'), `cut at ${end}`);
    }
  });
});
