import assert from 'node:assert/strict';
import { decode } from '../../src/node/decode';

const hex = (digits: string) => Buffer.from(digits, 'hex');
const comment = (bytes: Buffer) => Buffer.concat([Buffer.from('/* '), bytes, Buffer.from(' */ class A {}')]);

describe('decode', () => {
  const text = 'class Größe {} // 注文\r\n';
  const utf16 = (source: string) => Buffer.from(source, 'utf16le');

  for (const [name, bytes] of Object.entries({
    'UTF-8': Buffer.from(text),
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-16LE with a mark': utf16(`\ufeff${text}`),
    'UTF-16BE with a mark': utf16(`\ufeff${text}`).swap16(),
    'UTF-16LE with no mark': utf16(text),
    'UTF-16BE with no mark': utf16(text).swap16(),
  })) {
    it(`reads ${name}`, () => assert.equal(decode(bytes), text));
  }

  for (const [name, bytes, expected] of [
    ['GBK', hex('b6a9b5a5b7fecef1'), '订单服务'],
    ['Shift-JIS', hex('928d95b68354815b83728358'), '注文サービス'],
    ['Shift-JIS with a backslash as second byte', hex('955c8ea6'), '表示'],
    ['Latin-1 that is valid GBK', Buffer.from('Größe ändern für Bücher', 'latin1'), 'Größe ändern für Bücher'],
    ['Latin-1 that is valid Shift-JIS', Buffer.from('créer', 'latin1'), 'créer'],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('订单服务'), hex('e9')]), '订单服务\ufffd'],
  ] as const) {
    it(`reads a comment in ${name}`, () => assert.equal(decode(comment(bytes)), `/* ${expected} */ class A {}`));
  }

  it('follows the encoding that an XML file declares', () => {
    const head = '<?xml version="1.0" encoding="KOI8-R"?>';
    assert.equal(decode(Buffer.concat([Buffer.from(head), hex('c4c1')])), `${head}да`);
  });

  it('reads an empty file', () => assert.equal(decode(Buffer.alloc(0)), ''));

  it('reads a source with a NUL in a string', () => {
    const source = `class A { String end = "\0"; }\n${'// and more\n'.repeat(10)}`;
    assert.equal(decode(Buffer.from(source)), source);
  });

  it('gives nothing for a binary file', () => {
    assert.equal(decode(hex('cafebabe0000003d001d0a00020003')), undefined);
    assert.equal(decode(Buffer.alloc(64)), undefined);
  });
});
