import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CODES } from '../../src/model/problem';
import { openFixture } from '../support/fixture';
import { APPLICATION, javaFile } from '../support/shop';

const PAGES = path.resolve(__dirname, '../../docs/rules');

describe('the page of', () => {
  for (const code of CODES) {
    it(`${code} has a wrong example that is reported and a right one that is not`, async () => {
      const page = fs.readFileSync(path.join(PAGES, `${code}.md`), 'utf8');
      assert.ok(page.startsWith(`# ${code}\n\n`));
      const wrong = filesUnder('Wrong', page);
      const isOwn = (problem) => problem.code === code || problem.severity !== 'info';
      const codes = async (files) => [...new Set((await problemsOf(files)).filter(isOwn).map((each) => each.code))];
      assert.deepEqual(await codes(wrong), [code]);
      assert.deepEqual(await codes({ ...wrong, ...filesUnder('Right', page) }), []);
    });
  }
});

/** A block names its file after its language. */
function filesUnder(heading: string, page: string) {
  const section = page.split(/^## /m).find((each) => each.startsWith(heading)) ?? '';
  const blocks = [...section.matchAll(/^```\w+ (\S+)\n([^]*?)^```/gm)];
  assert.ok(blocks.length > 0, `no example under "${heading}"`);
  return Object.fromEntries(blocks.map(([, file, text]) => [file!, text!]));
}

/** Examples may leave out the application class, packages and imports. */
async function problemsOf(files: Record<string, string>) {
  const parts = Object.entries(files).map(([file, text]) => {
    const isBare = file.endsWith('.java') && !text.startsWith('package ');
    return isBare ? javaFile(path.basename(file, '.java'), text) : `-- ${file} --\n${text}`;
  });
  const fixture = parts.join('\n');
  const { service } = openFixture(fixture.includes('@SpringBootApplication') ? fixture : APPLICATION + fixture);
  return (await service.analyse()).problems;
}
