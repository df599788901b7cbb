import fs from 'node:fs';
import path from 'node:path';

const BEANS_PER_PACKAGE = 25;
const METHODS_PER_CLASS = 20;

const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>3.5.16</version>
  </parent>
  <artifactId>generated</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter</artifactId>
    </dependency>
  </dependencies>
</project>
`;

const APPLICATION = `package app;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class Application {
    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }
}
`;

/**
 * A Boot application with no fault, the same for the same size. Each bean is three files: an interface, a service
 * that implements it and needs up to three earlier ones, and a plain class.
 */
export function generateWorkspace(dir: string, beans: number): void {
  const write = (name: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), text);
  };
  write('pom.xml', POM);
  write('src/main/resources/application.properties', 'app.limit=10\n');
  write('src/main/java/app/Application.java', APPLICATION);
  for (let number = 0; number < beans; number++) {
    const name = packageOf(number);
    const folder = `src/main/java/${name.replace('.', '/')}`;
    write(`${folder}/Port${number}.java`, `package ${name};\n\npublic interface Port${number} {}\n`);
    write(`${folder}/Data${number}.java`, `package ${name};\n\npublic class Data${number} {\n${methods()}}\n`);
    write(`${folder}/Service${number}.java`, service(number));
  }
}

function service(number: number): string {
  const needs = [...new Set([number - 1, number >> 1, number >> 3])].filter((need) => need >= 0 && need < number);
  const parameters = [...needs.map((need) => `Port${need} port${need}`), '@Value("${app.limit}") int limit'];
  return `package ${packageOf(number)};

${needs.map((need) => `import ${packageOf(need)}.Port${need};\n`).join('')}import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;

@Service
public class Service${number} implements Port${number} {
${needs.map((need) => `    private final Port${need} port${need};\n`).join('')}
    public Service${number}(${parameters.join(', ')}) {
${needs.map((need) => `        this.port${need} = port${need};\n`).join('')}    }
${methods()}}
`;
}

function methods(): string {
  const method = (number: number): string => `
    /** Adds up the lengths of the names that are longer than ${number}. */
    public int total${number}(java.util.List<String> names) {
        int total = 0;
        for (String name : names) {
            if (name.length() > ${number} && !name.startsWith("{")) {
                total += name.length();
            }
        }
        return total;
    }
`;
  return Array.from({ length: METHODS_PER_CLASS }, (_, number) => method(number)).join('');
}

function packageOf(number: number): string {
  return `app.part${Math.floor(number / BEANS_PER_PACKAGE)}`;
}
