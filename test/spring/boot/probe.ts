import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** An application that is little more than its dependencies. */
export interface Probe {
  readonly boot: string;
  /** Short names of Boot's starters, or `group:artifact[:version]`. */
  readonly uses: readonly string[];
  /** Further BOMs, as `group:artifact:version`. */
  readonly boms?: readonly string[];
  /** Qualified, as written on the application's class. */
  readonly annotations?: readonly string[];
  readonly properties?: readonly string[];
}

/** Writes the probe as a Maven project in `dir`, and has Spring register its definitions. */
export function recordProbe(probe: Probe, dir: string) {
  const write = (file: string, text: string | Buffer) => {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), text);
  };
  const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd: dir, stdio: 'pipe' });
  const lines = (file: string) => fs.readFileSync(path.join(dir, file), 'utf8').trim().split(/\r?\n/);
  const sources = ['Application', 'DefinitionDump'].map((name) => `src/main/java/probe/${name}.java`);

  write(sources[0]!, application(probe));
  write(sources[1]!, fs.readFileSync(path.join(__dirname, 'DefinitionDump.java')));
  write('src/main/resources/application.properties', (probe.properties ?? []).join('\n'));
  write('hosts', '127.0.0.1 localhost\n');
  const jars = resolveJars(probe, dir);
  run('javac', '-J-XX:TieredStopAtLevel=1', '-proc:none', '-cp', jars, '-d', 'target/classes', ...sources);
  const classPath = ['target/classes', 'src/main/resources', jars].join(path.delimiter);
  const options = ['-XX:TieredStopAtLevel=1', '-Djdk.net.hosts.file=hosts', '-Dspring.devtools.restart.enabled=false'];
  run('java', ...options, '-cp', classPath, 'probe.Application');
  return { definitions: lines('definitions.txt') };
}

/** Writes the probe's POM in `dir`, and gives its class path. */
export function resolveJars(probe: Probe, dir: string) {
  fs.writeFileSync(path.join(dir, 'pom.xml'), pom(probe));
  const goal = ['dependency:build-classpath', '-DincludeScope=runtime', '-Dmdep.outputFile=classpath.txt'];
  execFileSync('mvn', ['-B', '-q', ...goal], { cwd: dir, stdio: 'pipe' });
  return fs.readFileSync(path.join(dir, 'classpath.txt'), 'utf8').trim();
}

function application({ annotations = [] }: Probe) {
  return `package probe;

@org.springframework.boot.autoconfigure.SpringBootApplication
${annotations.join('\n')}
public class Application {
  public static void main(String[] args) {
    org.springframework.boot.SpringApplication.run(Application.class, args);
  }
}
`;
}

function pom({ boot, uses, boms = [] }: Probe) {
  const names = uses.map((name) =>
    name.includes(':') ? name : `org.springframework.boot:spring-boot-starter-${name}`,
  );
  const imports = boms.map(
    (name) => `<dependency>${coordinates(name)}<type>pom</type><scope>import</scope></dependency>`,
  );
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>${coordinates(`org.springframework.boot:spring-boot-starter-parent:${boot}`)}<relativePath/></parent>
  ${coordinates('probe:probe:1')}
  <properties><java.version>17</java.version></properties>
  <dependencyManagement><dependencies>${imports.join('\n')}</dependencies></dependencyManagement>
  <dependencies>${names.map((name) => `<dependency>${coordinates(name)}</dependency>`).join('\n')}</dependencies>
</project>
`;
}

function coordinates(name: string) {
  const [group, artifact, version] = name.split(':');
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
}
