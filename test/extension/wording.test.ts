import assert from 'node:assert/strict';
import { shortName, withoutSharedPackage } from '../../src/extension/wording';

describe('labels', () => {
  it('leave out packages and outer folders', () => {
    assert.equal(shortName('java.util.List<com.acme.Outer$Inner>'), 'List<Outer$Inner>');
    assert.equal(shortName('src/main/webapp/WEB-INF/web.xml'), 'WEB-INF/web.xml');
    assert.equal(shortName('AppModule/UsersService'), 'AppModule/UsersService');
  });

  it('keep the last package that all groups share', () => {
    const short = (...all: string[]) => all.map((name) => withoutSharedPackage(name, all));
    assert.deepEqual(short('com.acme.shop', 'com.acme.shop.web'), ['shop', 'shop.web']);
    assert.deepEqual(short('com.acme.shop', 'com.acme.shopping'), ['acme.shop', 'acme.shopping']);
    assert.deepEqual(short('com.acme', 'org.acme', 'root'), ['com.acme', 'org.acme', 'root']);
  });
});
