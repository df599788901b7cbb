import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { canonicalPath } from '../../src/node/paths';
import { editFiles } from '../../src/service/fixes/text-edits';
import { LanguageService } from '../../src/service/language-service';
import { diskHost } from '../cli/run';
import { memoryHost } from '../support/memory-host';
import { scratchFolders, writeFiles } from '../support/scratch';
import { applicationFiles, source } from './application';

const CHECKOUT = 'src/main/java/shop/Checkout.java';

const checkout = (comment = '', members = '') => `package shop;

import org.springframework.stereotype.Service;

@Service
class Checkout {
    /* ${comment} */ Checkout(Payment payment) {}
${members}}
`;

const PAYMENTS = source(
  'Payment',
  'interface Payment {} @Service class Stripe implements Payment {} @Service class Paypal implements Payment {}',
);

describe('files as people save them', () => {
  const scratch = scratchFolders();
  const project = (files: Record<string, string | Uint8Array>) =>
    scratch({ ...applicationFiles(), ...PAYMENTS, ...files });

  /** Each fault as its code and the text under it. */
  async function faultsIn(dir: string) {
    const service = new LanguageService(diskHost(), dir);
    const problems = (await service.analyse()).problems.filter(({ severity }) => severity !== 'info');
    const faults = problems.map(({ code, location: { file, line, column, endColumn } }) => {
      const lines = service.files.readText(file).split(/\r\n?|\n/);
      return `${code} ${lines[line - 1]?.slice(column - 1, endColumn - 1)}`;
    });
    return { service, problems, faults };
  }

  const spliced = (hex: string) => {
    const [before, after] = checkout('§').split('§');
    return Buffer.concat([Buffer.from(before!), Buffer.from(hex, 'hex'), Buffer.from(after!)]);
  };
  const utf16 = Buffer.from(`\ufeff${checkout('注文')}`, 'utf16le');

  for (const [form, content, column] of [
    ['LF', checkout(), 29],
    ['CRLF', checkout().replaceAll('\n', '\r\n'), 29],
    ['CR', checkout().replaceAll('\n', '\r'), 29],
    ['tabs', checkout().replaceAll('    ', '\t'), 26],
    ['a byte-order mark', `\ufeff${checkout()}`, 29],
    ['UTF-16LE', utf16, 31],
    ['UTF-16BE', Buffer.from(utf16).swap16(), 31],
    ['Latin-1', Buffer.from(checkout('Größe'), 'latin1'), 34],
    ['GBK', spliced('b6a9b5a5b7fecef1'), 33],
    ['Shift-JIS', spliced('955c8ea6'), 31],
    ['an emoji', checkout('🛒'), 31],
    ['a Unicode escape', checkout().replace('Payment', 'P\\u0061yment'), 34],
    [
      'a text block',
      checkout('', '    String help = """\n        } @Autowired "Mailer" mailer; \\"""\n        """;\n'),
      29,
    ],
    [
      'Java 25',
      checkout(
        '',
        '    class Part extends Stripe { Part(Object o) { int n = switch (o) { case Integer _, Long _ -> 1; default -> 0; }; super(); } }\n',
      ).replace('\n\n', '\nimport module java.base;\n'),
      29,
    ],
  ] as const) {
    it(`finds and mends the fault in a file with ${form}`, async () => {
      const dir = project({ [CHECKOUT]: content });
      const { service, problems, faults } = await faultsIn(dir);
      assert.deepEqual(faults, ['ambiguous-bean payment']);
      assert.deepEqual([problems[0]!.location.line, problems[0]!.location.column], [7, column]);

      const fix = (await service.fixes(problems)).get(problems[0]!)!.find(({ title }) => title.includes('"stripe"'))!;
      const lineEnds = (text: string) => new Set(text.match(/\r\n?|\n/g));
      const { text } = editFiles(service.files, fix.edits).get(`${dir}/${CHECKOUT}`)!;
      assert.match(text, /Checkout\(@Qualifier\("stripe"\) P/);
      assert.deepEqual(lineEnds(text), lineEnds(service.files.readText(`${dir}/${CHECKOUT}`)));
    });
  }

  it('reads names beyond ASCII', async () => {
    const dir = project(source('Größe', 'class 注文 {} @Service class Größe { Größe(注文 名前) {} }'));
    assert.deepEqual((await faultsIn(dir)).faults, ['missing-bean 名前']);
  });

  it('follows YAML anchors and merges, in UTF-16 with CRLF', async () => {
    const yaml = '\ufeffbase: &base\r\n  sender: a\r\nshop:\r\n  <<: *base\r\n';
    const dir = project({
      ...source(
        'Mailer',
        '@Service class Mailer { Mailer(@Value("${shop.sender}") String a, @Value("${shop.host}") String b) {} }',
      ),
      'src/main/resources/application.yml': Buffer.from(yaml, 'utf16le'),
    });
    assert.deepEqual(
      (await faultsIn(dir)).problems.map(({ message }) => /shop\.\w+/.exec(message)?.[0]),
      ['shop.host'],
    );
  });

  it('works in a folder with spaces, # and accents, and through a link to it', async () => {
    const parent = scratch();
    const dir = `${parent}/Mes Projets #1 [été] 100%`;
    writeFiles(dir, { ...applicationFiles(), ...PAYMENTS, [CHECKOUT]: checkout() });
    fs.symlinkSync(dir, `${parent}/link`);
    for (const root of [dir, `${parent}/link`]) {
      assert.deepEqual(
        (await faultsIn(root)).problems.map(({ location }) => location.file),
        [`${root}/${CHECKOUT}`],
      );
    }
  });

  it('follows a linked package once, and no loop', async () => {
    const dir = project({ [CHECKOUT]: checkout() });
    const outside = scratch({
      'Mailer.java':
        'package shop.mail; @org.springframework.stereotype.Service class Mailer { Mailer(Post post) {} } class Post {}',
    });
    fs.symlinkSync(outside, `${dir}/src/main/java/shop/mail`);
    fs.symlinkSync(`${dir}/src/main/java`, `${dir}/src/main/java/shop/loop`);
    fs.symlinkSync(dir, `${dir}/again`);
    assert.deepEqual((await faultsIn(dir)).faults, ['ambiguous-bean payment', 'missing-bean post']);
  });

  it('skips build output and node_modules, but not a package of such a name', async () => {
    const faulty = (name: string) =>
      `package ${name}; @org.springframework.stereotype.Service class Job { Job(Gone ${name.replace('.', '_')}) {} } class Gone {}`;
    const dir = project({
      'target/classes/shop/Job.java': faulty('shop'),
      'node_modules/lib/src/main/java/shop/Job.java': faulty('shop'),
      'src/main/java/shop/target/Job.java': faulty('shop.target'),
      'src/main/java/shop/build/Job.java': faulty('shop.build').replaceAll('Job', 'Task'),
    });
    assert.deepEqual((await faultsIn(dir)).faults, ['missing-bean shop_build', 'missing-bean shop_target']);
  });

  it('works with Windows paths', async () => {
    const files = { ...applicationFiles(), ...PAYMENTS, [CHECKOUT]: checkout() };
    const host = memoryHost(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`c:/My Shop/${name}`, text])),
    );
    const service = new LanguageService(host, canonicalPath('C:\\My Shop', path.win32));
    assert.deepEqual(
      (await service.analyse()).problems.map(({ location }) => location.file),
      [`c:/My Shop/${CHECKOUT}`],
    );
    service.setDocument(canonicalPath(`c:\\My Shop\\${CHECKOUT}`, path.win32), checkout().replace('payment', 'stripe'));
    assert.deepEqual((await service.analyse()).problems, []);
  });
});
