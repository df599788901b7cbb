import assert from 'node:assert/strict';
import { canonicalPath } from '../../../src/node/paths';
import { LanguageService } from '../../../src/service/language-service';
import { diskHost } from '../../cases/judge-case';
import { Scratch } from '../../oracle/scratch';
import { recordProbe, type Probe } from './probe';

const H2 = 'com.h2database:h2';

/** Beans that nobody injects, and that need not be found. Boot 2.7 also registers a bare `Object`. */
const PLUMBING = /\.internal[A-Z]|#\d+$|^java\.lang\.Object$/;

const PROBES: Record<string, Probe> = {
  'a servlet application on Boot 4.2': {
    boot: '4.2.0',
    uses: [
      'webmvc',
      'actuator',
      'security',
      'data-jpa',
      H2,
      'data-rest',
      'hateoas',
      'cache',
      'quartz',
      'flyway',
      'thymeleaf',
      'oauth2-client',
    ],
    annotations: [
      '@org.springframework.cache.annotation.EnableCaching',
      '@org.springframework.scheduling.annotation.EnableAsync',
      '@org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity(securedEnabled = true)',
    ],
    properties: [
      'management.endpoints.web.exposure.include=*',
      'spring.security.oauth2.client.registration.github.client-id=probe',
    ],
  },
  'a reactive application on Boot 3.5': {
    boot: '3.5.16',
    uses: ['webflux', 'actuator', 'security', 'data-redis-reactive', 'data-mongodb-reactive', 'graphql', 'rsocket'],
    properties: ['management.endpoints.web.exposure.include=health,metrics'],
  },
  'a messaging application on Boot 2.7': {
    boot: '2.7.18',
    uses: [
      'web',
      'actuator',
      'amqp',
      'batch',
      H2,
      'data-redis',
      'org.springframework.kafka:spring-kafka',
      'org.springframework.session:spring-session-data-redis',
    ],
    properties: ['management.server.port=0', 'spring.jmx.enabled=true'],
  },
};

describe("Boot's starters", () => {
  let scratch: Scratch;
  before(() => void (scratch = new Scratch()));
  after(() => scratch.remove());

  for (const [title, probe] of Object.entries(PROBES)) {
    it(`give the definitions that Spring registers for ${title}`, async () => {
      const dir = scratch.next();
      const { definitions } = recordProbe(probe, dir);
      const { contexts, problems } = await new LanguageService(diskHost(), canonicalPath(dir)).analyse();
      const active = contexts[0]!.beans.filter(({ state }) => state === 'active').map(({ name }) => name);
      const compared = (names: string[]) => names.filter((name) => !PLUMBING.test(name)).sort();
      assert.deepEqual(compared(active), compared(definitions));
      assert.deepEqual(
        problems.filter(({ severity }) => severity === 'error'),
        [],
      );
    });
  }
});
