import assert from 'node:assert/strict';
import { editFiles } from '../../src/service/fixes/text-edits';
import { ROOT } from '../support/fixture';
import { occurrences, report, scriptedService } from './scripted';

/** Each word "gone" or "kept" in the file is a missing bean. */
function open(name: string, text: string) {
  const { service } = scriptedService({ [name]: text }, (files) => {
    const at = (message: string) => occurrences(files, name, message).map((location) => ({ location, message }));
    return [report('app', [...at('gone'), ...at('kept')])];
  });
  const assertSilenced = async () => {
    assert.deepEqual(
      (await service.analyse()).problems.map(({ message }) => message),
      text.match(/kept/g) ?? [],
    );
  };
  return { service, assertSilenced };
}

const ANNOTATION = '@SuppressWarnings("wirelens:missing-bean")';
const IGNORE = 'wirelens-ignore missing-bean';

describe('a finding is silenced by', () => {
  for (const [title, name, text] of [
    ['an annotation on a field', 'A.java', `class A { A kept; @Qualifier("gone") ${ANNOTATION} A gone; A kept; }`],
    ['one on a parameter', 'A.java', `class A { A(A kept, ${ANNOTATION} Map<A, B> gone, A kept) {} }`],
    ['one on a method', 'A.java', `class A { ${ANNOTATION} @Bean({"a"}) A a(A gone) { f("}", '}', gone); } A kept; }`],
    ['one on a class', 'A.java', `${ANNOTATION} class A { A gone; } class B { A kept; }`],
    [
      'one of several names',
      'A.java',
      'class A { @SuppressWarnings(value = {"unused", "wirelens:missing-bean"}) A gone; }',
    ],
    [
      "IntelliJ's name",
      'A.java',
      'class A { @SuppressWarnings("SpringJavaInjectionPointsAutowiringInspection") A gone; }',
    ],
    ["IntelliJ's comment", 'A.java', '//noinspection SpringJavaAutowiringInspection\nA gone;\nA kept;'],
    ['a comment above', 'A.java', `A kept;\r\n// ${IGNORE}: why\r\n@Qualifier(\r\n"gone")\r\nA gone;\r\nA kept;`],
    ['a comment beside', 'a.ts', `gone; // wirelens-ignore scope-mismatch, missing-bean\nkept;`],
    ['a comment for the file', 'a.ts', 'gone;\n/* wirelens-ignore-file missing-bean */\n\n\ngone;'],
    ['an XML comment', 'a.xml', `<!--${IGNORE}-->\n<property name="a"\n ref="gone"/>\n<ref bean="kept"/>`],
    ['a YAML comment', 'a.yml', `# ${IGNORE}\na: gone\nb: kept\nc: gone # ${IGNORE}`],
    ['a properties comment', 'a.properties', `! ${IGNORE}\na=gone\nb=kept # ${IGNORE}`],
    [
      'no other code',
      'A.java',
      '@SuppressWarnings({"all", "wirelens:ambiguous-bean"}) A kept; // wirelens-ignore missing',
    ],
    ['nothing in a string', 'A.java', `A kept = """\n// ${IGNORE}\nkept"""; A kept = "// ${IGNORE}";`],
    ['no annotation in a comment', 'A.java', `/* ${ANNOTATION} */ A kept;`],
  ]) {
    it(title!, () => open(name!, text!).assertSilenced());
  }
});

describe('the action that silences a finding', () => {
  for (const [title, name, before, after] of [
    [
      'a field',
      'A.java',
      'class A {\r\n\t/** A. */\r\n\t@Inject\r\n\tA gone;\r\n}',
      `class A {\r\n\t/** A. */\r\n\t${ANNOTATION}\r\n\t@Inject\r\n\tA gone;\r\n}`,
    ],
    [
      'a parameter',
      'A.java',
      'class A { A(A kept, @Named("gone") A a) {} }',
      `class A { A(A kept, ${ANNOTATION} @Named("gone") A a) {} }`,
    ],
    ['a class', 'A.java', '@Service\nclass gone {\n  A kept;\n}', `@Service\n// ${IGNORE}\nclass gone {\n  A kept;\n}`],
    [
      'a call',
      'A.java',
      'void f() {\n  return get(gone.class);\n}',
      `void f() {\n  // ${IGNORE}\n  return get(gone.class);\n}`,
    ],
    ['an annotated field', 'A.java', '@SuppressWarnings("x") A gone;', `// ${IGNORE}\n@SuppressWarnings("x") A gone;`],
    [
      'TypeScript',
      'a.ts',
      'constructor(\n  gone: A,\n  kept: B)',
      `constructor(\n  // ${IGNORE}\n  gone: A,\n  kept: B)`,
    ],
    [
      'an XML attribute',
      'a.xml',
      '  <p name="a"\n    ref="gone"/>',
      `  <!-- ${IGNORE} -->\n  <p name="a"\n    ref="gone"/>`,
    ],
    ['a second tag on a line', 'a.xml', '<b\n id="a"><p ref="gone"/>', `<b\n id="a"><!-- ${IGNORE} --><p ref="gone"/>`],
    ['YAML', 'a.yml', 'a:\n  b: gone\n', `a:\n  # ${IGNORE}\n  b: gone\n`],
  ]) {
    it(`suits ${title}`, async () => {
      const { service, assertSilenced } = open(name!, before!);
      const problem = (await service.analyse()).problems.find(({ message }) => message === 'gone')!;
      const { text } = editFiles(service.files, service.suppression(problem)!.edits).get(`${ROOT}/${name}`)!;
      assert.equal(text, after);
      service.setDocument(`${ROOT}/${name}`, text);
      await assertSilenced();
    });
  }
});
