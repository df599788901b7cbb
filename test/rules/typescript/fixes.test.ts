import assert from 'node:assert/strict';
import path from 'node:path';
import { editFiles } from '../../../src/service/fixes/text-edits';
import { readCase } from '../../oracle/case-file';
import { projectFiles } from '../../oracle/typescript/project';
import { nestProject, USERS_NOT_EXPORTED } from '../../typescript/projects';
import { openProject } from '../../typescript/workspace';

/** For each fix that survives its trial, the lines that it adds or changes. */
async function fixesOf(files: Iterable<readonly [string, string]>) {
  const { service } = openProject(files);
  const { problems } = await service.analyse();
  const fixes = [...(await service.fixes(problems)).values()].flat();
  const newLines = ([file, { text }]: [string, { text: string }]) =>
    text.split('\n').filter((line) => !service.files.readText(file).split('\n').includes(line));
  return Object.fromEntries(
    fixes.map(({ title, edits }) => [title, [...editFiles(service.files, edits)].flatMap(newLines)]),
  );
}

const EXPECTED: Record<string, Record<string, string[]>> = {
  'nest/service-in-no-module': {
    'Add SlugService to the providers of AppModule': [
      `import { SlugService } from './slug.service';`,
      '@Module({ providers: [ArticlesService, SlugService] })',
    ],
  },
  'nest/sibling-module-not-imported': {
    'Import FaresModule in TripsModule': [
      `import { FaresModule } from '../fares/fares.module.js';`,
      '@Module({ controllers: [TripsController], providers: [TripsService], imports: [FaresModule] })',
    ],
  },
  'nest/jwt-factory-cannot-see-config': {
    'Import ConfigModule in the options of JwtModule': ['      imports: [ConfigModule],'],
  },
  'nest/class-imported-as-type': {
    'Import RosterService as a value': [`import { RosterService } from './roster.service';`],
  },
  'nest/service-listed-in-imports': {
    'Move WeatherService to the providers of AppModule': ['  imports: [],', '  providers: [WeatherService],'],
  },
  'nest/modules-import-each-other': {
    'Add forwardRef': [
      `import { Module, forwardRef } from '@nestjs/common';`,
      '@Module({ imports: [forwardRef(() => AuthorsModule)] })',
      `import { Module, forwardRef } from '@nestjs/common';`,
      '@Module({ imports: [forwardRef(() => BooksModule)] })',
    ],
  },
  'nest/alias-barrel-wrong-order': {
    'Import RatesService from its own file': [`import { RatesService } from './rates.service';`],
    'Add forwardRef': [
      `import { Injectable, Inject, forwardRef } from '@nestjs/common';`,
      '  constructor(@Inject(forwardRef(() => RatesService)) private readonly rates: RatesService) {}',
    ],
  },
  'angular/root-service-needs-component-provider': {
    "Add providedIn: 'root' to Draft": [`@Injectable({ providedIn: 'root' })`],
    'Add Draft to the providers of the application': [
      `import { Draft } from './app/draft';`,
      'bootstrapApplication(App, { providers: [Draft] }).catch((error) => console.error(error));',
    ],
  },
  'inversify/injectable-class-not-bound': {
    'Bind Sensor to itself': [`import { Sensor } from './sensor';`, 'container.bind(Sensor).toSelf();'],
  },
  'inversify/two-bindings-one-wanted': Object.fromEntries(
    ['csvExporter', 'pdfExporter'].map((name) => [
      `Add @named('${name}') and name the bindings`,
      [
        `import { inject, injectable, named } from 'inversify';`,
        `  constructor(@inject(Exporter) @named('${name}') private readonly exporter: object) {}`,
        `container.bind(Exporter).to(CsvExporter).whenNamed('csvExporter');`,
        `container.bind(Exporter).to(PdfExporter).whenNamed('pdfExporter');`,
      ],
    ]),
  ),
};

describe('fixes in TypeScript', () => {
  for (const [name, expected] of Object.entries(EXPECTED)) {
    it(name, async () =>
      assert.deepEqual(
        await fixesOf(projectFiles(readCase(path.join(__dirname, '../../cases', `${name}.case`)))),
        expected,
      ),
    );
  }

  it('keep to the line ends, quotes and layout of a file', async () => {
    const app = [
      'import { Module } from "@nestjs/common"',
      'import { AuthService } from "./auth"',
      '@Module({',
      '\tproviders: [',
      '\t\tAuthService,',
      '\t],',
      '})',
      'export class AppModule {}',
      '',
    ];
    const users = 'export class UsersService {}';
    const files = nestProject({ ...USERS_NOT_EXPORTED, 'src/users.ts': users, 'src/app.ts': app.join('\r\n') });
    assert.deepEqual(await fixesOf(Object.entries(files)), {
      'Add UsersService to the providers of AppModule': [
        'import { UsersService } from "./users"\r',
        '\t\tUsersService,\r',
      ],
    });
  });
});
