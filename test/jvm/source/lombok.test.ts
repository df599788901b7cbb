import assert from 'node:assert/strict';
import { hasModifier, Modifier } from '../../../src/jvm/class-summary';
import { open, signature } from './workspace';

const IMPORTS =
  'import lombok.*; import lombok.Value; import lombok.experimental.*; import org.springframework.beans.factory.annotation.*;';
const FIELDS = 'final int a; final int b = 1; @NonNull String c; int d; static int e; final int $f;';
const COPY = 'lombok.copyableAnnotations += org.springframework.beans.factory.annotation.Qualifier\n';

const classOf = async (source: string, others = {}) =>
  (await open({ 'app/A.java': `package app; ${IMPORTS} ${source}`, ...others })).find('app.A');

describe('Lombok', () => {
  const constructors: [string, string[]][] = [
    ['@RequiredArgsConstructor', ['<init>(a, @NonNull c)']],
    ['@AllArgsConstructor @NoArgsConstructor', ['<init>(a, @NonNull c, d)', '<init>()']],
    ['@Data', ['<init>(a, @NonNull c)']],
    ['@Data @NoArgsConstructor', ['<init>()']],
    ['@Data @Builder', ['<init>(a, @NonNull c, d)']],
    ['@Value', ['<init>(a, @NonNull c, d)']],
    ['@SuperBuilder', ['<init>(b)']],
    ['@RequiredArgsConstructor @FieldDefaults(makeFinal = true)', ['<init>(a, @NonNull c, d)']],
    ['@AllArgsConstructor(access = AccessLevel.NONE)', ['<init>()']],
    ['@NoArgsConstructor(onConstructor = @__(@Autowired))', ['@Autowired <init>()']],
    ['@NoArgsConstructor(onConstructor_ = {@Autowired, @Deprecated})', ['@Autowired @Deprecated <init>()']],
  ];
  for (const [annotations, expected] of constructors) {
    it(`generates the constructors of ${annotations}`, async () => {
      assert.deepEqual((await classOf(`${annotations} class A { ${FIELDS} }`)).constructors.map(signature), expected);
    });
  }

  it('lets a written constructor silence @Data, but not @RequiredArgsConstructor', async () => {
    assert.equal((await classOf('@Data class A { final int a; A() {} }')).constructors.length, 1);
    assert.equal((await classOf('@RequiredArgsConstructor class A { final int a; A() {} }')).constructors.length, 2);
  });

  for (const [source, config, expected] of [
    ['@Data class A { @Qualifier("q") String a; }', '', []],
    ['@Data class A { @Qualifier("q") String a; }', COPY, ['Qualifier']],
    ['class A { @Setter(onMethod_ = @Autowired) String a; }', '', ['Autowired']],
    ['@Setter(onMethod = @__(@Autowired)) class A { String a; }', '', ['Autowired']],
  ] as const) {
    it(`lists the methods' annotations of ${source}${config && ', with a configuration'}`, async () => {
      const { methodAnnotations } = await classOf(source, { '/project/lombok.config': config });
      assert.deepEqual(
        methodAnnotations?.map((name) => name.replace(/.*\./, '')),
        expected,
      );
    });
  }

  it('hides the constructor behind a static factory', async () => {
    const type = await classOf('@RequiredArgsConstructor(staticName = "of") class A { final int a; }');
    assert.deepEqual([type.constructors[0]!.modifiers, type.methods.map(signature)], [Modifier.private, ['of(a)']]);
  });

  it('makes a @Value class final, and keeps a @Builder.Default field an argument', async () => {
    const type = await classOf(
      '@Value @Builder class A { @Builder.Default int a = 1; int b = 2; @NonFinal int c = 3; }',
    );
    assert.deepEqual([hasModifier(type, 'final'), type.constructors.map(signature)], [true, ['<init>(a, c)']]);
  });

  it('locates a parameter at its field', async () => {
    const type = await classOf('@Data class A { final int a; }');
    assert.equal(type.constructors[0]!.parameters[0]!.location, type.fields[0]!.location);
  });

  it('generates accessors with their annotations, unless they are written', async () => {
    const type = await classOf(`@Getter class A { boolean isOn; int n; int getN() { return 1; }
      @Getter(AccessLevel.NONE) @Setter(onMethod_ = @Autowired, onParam_ = @Qualifier("q")) Object o; }`);
    assert.deepEqual(type.methods.map(signature), ['getN()', 'isOn()', '@Autowired setO(@Qualifier("q") o)']);
  });

  it('strips the prefixes of @Accessors', async () => {
    const type = await classOf(
      '@Data @Accessors(prefix = "m", fluent = true) class A { final int mSize; final int more; }',
    );
    assert.deepEqual([...type.constructors, ...type.methods].map(signature), ['<init>(size, more)', 'size()']);
  });
});

describe('lombok.config', () => {
  const isCopied = async (configs: Record<string, string>) => {
    const type = await classOf('@Data class A { @Qualifier("q") final int a; }', configs);
    return type.constructors[0]!.parameters[0]!.annotations.length === 1;
  };
  const cases: [string, boolean, Record<string, string>][] = [
    ['no file', false, {}],
    ['a file far above', true, { '/lombok.config': COPY }],
    [
      'a key in another case, with CRLF',
      true,
      { '/project/lombok.config': COPY.replace('copyable', 'COPYABLE').replace('\n', '\r\n') },
    ],
    ['a comment', false, { '/project/lombok.config': `# ${COPY}` }],
    ['a nearer removal', false, { '/project/lombok.config': COPY, 'app/lombok.config': COPY.replace('+=', '-=') }],
    [
      'a nearer clear',
      false,
      { '/project/lombok.config': COPY, 'app/lombok.config': 'clear lombok.copyableAnnotations' },
    ],
    ['stopBubbling', false, { '/lombok.config': COPY, '/project/lombok.config': 'config.stopBubbling = true' }],
    [
      'imports in a circle',
      true,
      {
        '/project/lombok.config': 'import team/a.config',
        '/project/team/a.config': `import ../lombok.config\n${COPY}`,
      },
    ],
  ];
  for (const [what, expected, configs] of cases) {
    it(`${expected ? 'copies' : 'drops'} a qualifier with ${what}`, async () =>
      assert.equal(await isCopied(configs), expected));
  }

  it('copies @Nullable without being told, and takes Spring’s @NonNull for its own', async () => {
    const type = await classOf(
      '@Data class A { @org.springframework.lang.Nullable final Object a; @org.springframework.lang.NonNull Object b; }',
    );
    assert.deepEqual(type.constructors.map(signature), ['<init>(@Nullable a, @NonNull b)']);
  });

  it('applies field defaults', async () => {
    const type = await classOf('@RequiredArgsConstructor class A { int a; }', {
      'lombok.config': 'lombok.fieldDefaults.defaultFinal = true',
    });
    assert.deepEqual(type.constructors.map(signature), ['<init>(a)']);
  });
});
