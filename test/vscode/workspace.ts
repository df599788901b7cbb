import fs from 'node:fs';
import path from 'node:path';
import { BAKERY, writeFixture } from '../server/bakery';

/** The build names a library that no machine has. Its wrapper stands in for Maven, and lists no dependency. */
const BAKERY_BUILD = `
  -- pom.xml --
  <project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>example</groupId>
    <artifactId>bakery</artifactId>
    <version>1</version>
    <dependencies>
      <dependency><groupId>example</groupId><artifactId>flour</artifactId><version>1</version></dependency>
    </dependencies>
  </project>
  -- mvnw --
  echo none > .wirelens-dependencies.txt
  echo ran > build-ran.txt
  -- mvnw.cmd --
  echo none > .wirelens-dependencies.txt
  echo ran > build-ran.txt
  -- .vscode/launch.json --
  { "configurations": [{ "type": "java", "name": "Late", "vmArgs": "-Dspring.profiles.active=night,quiet" }] }
`;

const KENNEL = `
  -- package.json --
  { "name": "kennel", "dependencies": { "@nestjs/common": "11.0.0", "@nestjs/core": "11.0.0" } }
  -- tsconfig.json --
  { "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true, "module": "nodenext" } }
  -- src/main.ts --
  import { NestFactory } from '@nestjs/core';
  import { AppModule } from './app.module';

  void NestFactory.create(AppModule);
  -- src/app.module.ts --
  import { Module } from '@nestjs/common';
  import { DogsService } from './dogs.service';

  @Module({ providers: [DogsService] })
  export class AppModule {}
  -- src/dogs.service.ts --
  import { Injectable } from '@nestjs/common';
  import { FoodService } from './food.service';

  @Injectable()
  export class DogsService {
    constructor(readonly food: FoodService) {}
  }
  -- src/food.service.ts --
  import { Injectable } from '@nestjs/common';

  @Injectable()
  export class FoodService {}
`;

/** Writes a multi-root workspace with a Spring and a NestJS application, and returns its `.code-workspace` file. */
export function writeWorkspace(dir: string) {
  writeFixture(path.join(dir, 'bakery'), BAKERY + BAKERY_BUILD.slice(1));
  writeFixture(path.join(dir, 'kennel'), KENNEL);
  const file = path.join(dir, 'test.code-workspace');
  fs.writeFileSync(file, JSON.stringify({ folders: [{ path: 'bakery' }, { path: 'kennel' }] }));
  return file;
}
