import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

interface Generation {
  readonly boot: string;
  /** Short names of Boot's starters. */
  readonly starters: readonly string[];
  /** `group:artifact`, with a version where Boot manages none. */
  readonly others: readonly string[];
}

const STARTERS = [
  ...['actuator', 'amqp', 'batch', 'cache', 'jdbc', 'mail', 'quartz', 'security', 'test', 'validation'],
  ...['data-elasticsearch', 'data-jdbc', 'data-jpa', 'data-mongodb', 'data-r2dbc', 'data-redis', 'data-rest'],
  ...['data-cassandra', 'data-neo4j', 'graphql', 'oauth2-client', 'oauth2-resource-server'],
  ...['web', 'webflux', 'websocket'],
];

const OTHERS = [
  'org.springframework:spring-jms',
  'org.springframework.kafka:spring-kafka',
  'org.springframework.security:spring-security-test',
];

/** Newest first: where a name is in several, the newest describes it. */
const GENERATIONS: readonly Generation[] = [
  {
    boot: '4.2.0',
    starters: [...STARTERS, 'restclient', 'webclient', 'thymeleaf', 'flyway', 'liquibase', 'kafka'].concat(
      [
        'webmvc',
        'webflux',
        'jdbc',
        'data-jpa',
        'data-jdbc',
        'data-mongodb',
        'data-r2dbc',
        'data-redis',
        'restclient',
      ].map((name) => `${name}-test`),
    ),
    others: [
      ...OTHERS,
      'jakarta.inject:jakarta.inject-api',
      'org.projectlombok:lombok',
      'org.mapstruct:mapstruct:1.6.3',
      'org.mybatis.spring.boot:mybatis-spring-boot-starter:4.1.0',
    ],
  },
  {
    boot: '3.5.16',
    starters: STARTERS,
    others: [
      ...OTHERS,
      'org.springframework.cloud:spring-cloud-openfeign-core:4.3.0',
      'com.baomidou:mybatis-plus-core:3.5.7',
    ],
  },
  {
    boot: '2.7.18',
    starters: STARTERS,
    others: [...OTHERS, 'javax.inject:javax.inject:1', 'javax.servlet:javax.servlet-api'],
  },
];

/** Has Maven fetch the libraries, and gives their jars, those of the newest Boot first. */
export function libraryJars(scratch: string): string[] {
  return GENERATIONS.flatMap((generation) => {
    const dir = path.join(scratch, generation.boot);
    fs.mkdirSync(dir);
    fs.writeFileSync(path.join(dir, 'pom.xml'), pom(generation));
    const goal = ['-B', '-q', 'dependency:build-classpath', '-Dmdep.outputFile=classpath.txt'];
    execFileSync('mvn', goal, { cwd: dir, stdio: 'inherit', shell: process.platform === 'win32' });
    return fs.readFileSync(path.join(dir, 'classpath.txt'), 'utf8').trim().split(path.delimiter);
  });
}

function pom({ boot, starters, others }: Generation): string {
  const dependencies = [...starters.map((name) => `org.springframework.boot:spring-boot-starter-${name}`), ...others];
  return `<project>
    <modelVersion>4.0.0</modelVersion>
    <parent>${coordinates(`org.springframework.boot:spring-boot-starter-parent:${boot}`)}<relativePath/></parent>
    ${coordinates('wirelens:known-types:1')}
    <dependencies>${dependencies.map((name) => `<dependency>${coordinates(name)}</dependency>`).join('')}</dependencies>
  </project>`;
}

function coordinates(name: string): string {
  const [group, artifact, version] = name.split(':');
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
}
