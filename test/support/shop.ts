/** Pieces of a small Boot application in the package `shop`, in the form of a fixture. */

const IMPORTS = [
  'java.time',
  'java.util',
  'jakarta.annotation',
  'org.springframework.beans.factory',
  'org.springframework.beans.factory.annotation',
  'org.springframework.boot.autoconfigure',
  'org.springframework.context',
  'org.springframework.context.annotation',
  'org.springframework.stereotype',
];

/** Its package and imports take the first line. */
export function javaFile(name: string, body: string) {
  const imports = IMPORTS.map((each) => `import ${each}.*;`).join(' ');
  return `-- src/main/java/shop/${name}.java --\npackage shop; ${imports}\n${body}\n`;
}

const POM = `-- pom.xml --
<project>
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>3.5.16</version>
  </parent>
  <artifactId>shop</artifactId>
  <dependencies>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter</artifactId></dependency>
  </dependencies>
</project>
`;

export const APPLICATION = POM + javaFile('ShopApplication', '@SpringBootApplication class ShopApplication {}');
