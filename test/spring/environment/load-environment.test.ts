import assert from 'node:assert/strict';
import { MAX_IMPORT_DEPTH } from '../../../src/spring/environment/config-data';
import { MAX_CONFIG_FILE_LENGTH } from '../../../src/spring/environment/config-file';
import { environmentOf, moduleWith, RESOURCES } from './fixture';

describe('loadEnvironment', () => {
  describe('precedence', () => {
    it('ranks overrides, the command line, files, added sources and defaults', () => {
      const { environment, value, resource } = environmentOf(
        {
          'application.properties': 'a=file\nb=file\nc=file',
          'first.properties': 'c=first\nd=first\ne=first',
          'second.properties': 'e=second',
        },
        {
          overrides: [{ kind: 'values', values: { a: 'test' } }],
          properties: { a: 'line', b: 'line' },
          defaultProperties: { d: 'default', f: 'default' },
        },
      );
      environment.addPropertySource(resource('first.properties'));
      environment.addPropertySource(resource('second.properties'));
      assert.deepEqual([...'abcdefg'].map(value), ['test', 'line', 'file', 'first', 'second', 'default', '<absent>']);
    });

    it("puts the working directory's files above the classpath's profile files", () => {
      const { value } = environmentOf(
        {
          'application-dev.properties': 'a=classpath\nb=classpath',
          '/app/application.properties': 'a=here\nb=here',
          '/app/config/db/application.yml': 'b: below',
        },
        { profiles: ['dev'] },
      );
      assert.deepEqual([value('a'), value('b')], ['here', 'below']);
    });

    it('takes a list whole from the highest source', () => {
      const { environment } = environmentOf({
        'application.yml': 'hosts: [a, b, c]\nports: [1, 2]',
        'application.properties': 'hosts=x, y',
      });
      assert.deepEqual(
        ['hosts', 'ports', 'none'].map((key) => environment.list(key)),
        [['x', 'y'], ['1', '2'], []],
      );
    });

    it('has no config files and no relaxed names without Boot', () => {
      const { value } = environmentOf(
        { 'application.properties': 'a=1' },
        { bootVersion: undefined, properties: { maxSize: '2' } },
      );
      assert.deepEqual(['a', 'max-size', 'maxSize'].map(value), ['<absent>', '<absent>', '2']);
    });
  });

  it('finds other spellings only for a canonical name', () => {
    const { value, environment } = environmentOf({ 'application.yml': 'api:\n  maxSize: 1\n  min-size: 2' });
    assert.deepEqual(['api.max-size', 'api.minSize', 'api.min_size'].map(value), ['1', '<absent>', '<absent>']);
    assert.deepEqual(
      ['api', 'ap', 'api.max-size'].map((prefix) => environment.hasPropertiesUnder(prefix)),
      [true, false, true],
    );
    assert.deepEqual(environment.keys(), ['api.maxSize', 'api.min-size']);
  });

  it('gives the place of the key that supplies a value', () => {
    const { environment } = environmentOf({ 'application.yml': '# é\r\nmail:\r\n  host: relay\r\n' });
    const location = { file: `${RESOURCES}/application.yml`, line: 3, column: 3, endLine: 3, endColumn: 7 };
    assert.deepEqual(environment.property('mail.host'), { kind: 'found', value: 'relay', location });
  });

  it('names the profiles of files, documents and groups', () => {
    const { namedProfiles } = environmentOf({
      'application.yml': 'spring.profiles.group.Live: [db]\n---\nspring.config.activate.on-profile: "!ci & qa"',
      'config/application-dev.properties': '',
      'static/application-icon.yml': '',
    });
    assert.deepEqual(namedProfiles, ['Live', 'ci', 'db', 'dev', 'qa']);
  });

  describe('build tokens', () => {
    const files = { 'application.yml': 'spring.profiles.active: @stage@\nmail: me@host@x\nurl: ${db.url}' };

    it('replaces them before YAML is parsed', () => {
      const { environment, value } = environmentOf(files, { build: { stage: 'dev', 'db.url': 'h2' } });
      assert.deepEqual([environment.profiles, value('mail'), value('url')], [['dev'], 'me@host@x', 'h2']);
    });

    it("leaves `${…}` to Spring under Boot's parent POM", () => {
      const { value } = environmentOf(files, { build: { stage: 'dev', 'db.url': 'h2', 'resource.delimiter': '@' } });
      assert.equal(value('url'), '<unknown>');
    });

    it('calls one with no value unknown, not malformed', () => {
      const { environment, faults } = environmentOf(files);
      assert.deepEqual(faults, []);
      assert.match(environment.profilesUnknown!, /@stage@/);
      assert.equal(environment.acceptsProfiles(['dev']), 'unknown');
    });
  });

  describe('what cannot be read', () => {
    it('reports a malformed file once, and hides what ranks below it', () => {
      const { faults, value, environment } = environmentOf(
        {
          'application.yml': 'a: low\nb: low',
          'application-dev.yml': 'a: [1\nb: 2',
          'application-dev.properties': 'b=high',
        },
        { profiles: ['dev'] },
      );
      assert.deepEqual(
        faults.map(({ code, location }) => [code, location.file]),
        [['malformed-file', `${RESOURCES}/application-dev.yml`]],
      );
      assert.deepEqual([value('a'), value('b'), environment.profilesUnknown], ['<unknown>', 'high', undefined]);
    });

    it('does not know the profiles when the main file is malformed', () => {
      const { environment } = environmentOf({ 'application.yml': 'a:\n\tb: 1' });
      assert.equal(environment.acceptsProfiles(['default']), 'unknown');
    });

    it('does not trust a value that a profile of unknown state may replace', () => {
      const { value } = environmentOf({
        'application.yml': 'spring.profiles.active: ${STAGE}\na: plain',
        'application-prod.yml': 'a: prod',
      });
      assert.equal(value('a'), '<unknown>');
    });

    it('makes absent keys unknown after a remote import', () => {
      const { value, faults } = environmentOf({
        'application.properties': 'spring.config.import=optional:configserver:\na=1',
      });
      assert.deepEqual([value('a'), value('b'), faults], ['1', '<unknown>', []]);
    });

    it('reads bootstrap files only with Spring Cloud', () => {
      const files = { 'bootstrap.yml': 'spring.profiles.active: dev' };
      const cloud = environmentOf(files, {
        classes: ['org.springframework.cloud.bootstrap.BootstrapApplicationListener'],
      });
      assert.deepEqual([cloud.environment.profiles, cloud.value('b')], [['dev'], '<unknown>']);
      assert.equal(environmentOf(files).value('b'), '<absent>');
    });

    it('proves a missing import only on a complete classpath', () => {
      const codes = (location: string, missing: string[] = []) =>
        environmentOf({ 'application.properties': `spring.config.import=${location}` }, { missing }).faults.map(
          ({ code }) => code,
        );
      assert.deepEqual(codes('classpath:mail.yml'), ['invalid-definition']);
      assert.deepEqual(codes('classpath:mail.yml', ['a:b:1']), []);
      assert.deepEqual(codes('file:/etc/shop/mail.yml'), []);
    });

    it('knows keys that code sets, but not their values', () => {
      const { value } = environmentOf(
        { 'application.properties': 'db.url=h2' },
        { overrides: [{ kind: 'unknown', keys: ['db.url'], reason: 'code' }] },
      );
      assert.deepEqual(['db.url', 'db.user', 'user.home', 'random.int'].map(value), [
        '<unknown>',
        '<absent>',
        '<unknown>',
        '<unknown>',
      ]);
    });
  });

  it('refuses profiles set in a guarded document only where Boot does', () => {
    const files = { 'application.yml': 'spring.config.activate.on-profile: dev\nspring.profiles.active: x' };
    const lines = (bootVersion: string) => environmentOf(files, { bootVersion }).faults.map((it) => it.location.line);
    assert.deepEqual(['2.3.12', '2.7.18', '3.3.13', '3.5.16'].map(lines), [[], [2], [2], []]);
  });

  describe('limits', () => {
    it('stops following a chain of imports', () => {
      const chain = Array.from({ length: MAX_IMPORT_DEPTH + 5 }, (_, index) => [
        index ? `${index}.properties` : 'application.properties',
        `spring.config.import=${index + 1}.properties`,
      ]);
      assert.equal(environmentOf(Object.fromEntries(chain)).value('a'), '<unknown>');
    });

    it('refuses a huge file', () => {
      const { faults } = environmentOf({ 'application.yml': '#'.repeat(MAX_CONFIG_FILE_LENGTH + 1) });
      assert.match(faults[0]!.message, /application\.yml.*longer than/);
    });
  });

  describe('reuse', () => {
    it('parses a file again only after it changes', () => {
      const { host, load } = moduleWith({ 'application.yml': 'a: 1' });
      const locationOfA = () => (load().environment.property('a') as { location: object }).location;
      assert.equal(locationOfA(), locationOfA());
      host.contents.set(`${RESOURCES}/application.yml`, 'a: 2');
      assert.equal(load().value('a'), '2');
    });

    it('takes parsed YAML from the cache only for the same text', () => {
      const { host, load } = moduleWith({ 'application.yml': 'a: &anchor 1' });
      let writes = 0;
      const cache = {
        ...host.cache,
        write: (key: string, value: Uint8Array) => (writes++, host.cache.write(key, value)),
      };
      const inNewProcess = () => load({ cache, files: { ...host.files } }).value('a');
      assert.deepEqual([inNewProcess(), inNewProcess(), writes], ['1', '1', 1]);
      host.contents.set(`${RESOURCES}/application.yml`, 'a: &anchor 2');
      assert.equal(inNewProcess(), '2');
    });
  });
});
