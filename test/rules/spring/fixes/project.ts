import assert from 'node:assert/strict';
import type { Code } from '../../../../src/model/problem';
import { editFiles } from '../../../../src/service/fixes/text-edits';
import { LanguageService } from '../../../../src/service/language-service';
import { parseFixture, ROOT } from '../../../support/fixture';
import { memoryHost } from '../../../support/memory-host';
import { APPLICATION, javaFile } from '../../../support/shop';

/** Shared, so that the table of well-known types is read once. */
const { asset } = memoryHost();

const SOURCES = `${ROOT}/src/main/java`;

/** The first line of a file that `shop()` writes. */
export const HEAD = javaFile('', '').split('\n')[1]!;

export const MAILERS =
  'interface Mailer { default void send() {} } @Component class Smtp implements Mailer {} @Component class Fake implements Mailer {}';

/** Removes the first line end and the indentation of a template. */
export function text(template: string) {
  const lines = template.replace(/^\n/, '').trimEnd().split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)![0].length));
  return `${lines.map((line) => line.slice(indent)).join('\n')}\n`;
}

/**
 * A Boot application with these files. A bare name is a file of the package `shop` that starts with HEAD; a name with a
 * slash is a path in the project, with the whole text.
 */
export function shop(files: Record<string, string>) {
  const isShort = (name: string) => !name.includes('/');
  const pathOf = (name: string) =>
    isShort(name) ? `${SOURCES}/shop/${name}.java` : `${ROOT}/${name.replace(/^\.\//, '')}`;
  const entries = (given: Record<string, string>) =>
    Object.entries(given).map(
      ([name, content]) => [pathOf(name), isShort(name) ? `${HEAD}\n${content}` : content] as const,
    );
  const host = memoryHost({ ...parseFixture(APPLICATION).files, ...Object.fromEntries(entries(files)) });
  const service = new LanguageService({ ...host, asset }, ROOT);

  const problems = async (code: Code) => {
    const analysis = await service.analyse();
    assert.ok(analysis.status.complete, analysis.status.notices.map((notice) => notice.message).join('\n'));
    return analysis.problems.filter((problem) => problem.code === code);
  };
  const fixes = async (code: Code) => [...(await service.fixes(await problems(code))).values()].flat();
  return {
    service,
    problems,
    fixes,
    titles: async (code: Code) => (await fixes(code)).map((fix) => fix.title),
    /** The verified fix must change just the files in `after`, to exactly that. */
    async assertFix(code: Code, title: string, after: Record<string, string>) {
      const offered = await fixes(code);
      const fix =
        offered.find((each) => each.title === title) ??
        assert.fail(`only ${JSON.stringify(offered.map((each) => each.title))}`);
      const edited = [...editFiles(service.files, fix.edits)].map(([file, result]) => [file, result.text]);
      assert.deepEqual(Object.fromEntries(edited), Object.fromEntries(entries(after)));
    },
  };
}

/** A test in which one file goes from `before` to `after`. Each `«old¦new»` in the template is a change. */
export function fixes(
  code: Code,
  title: string,
  template: string,
  others: Record<string, string> = {},
  name = 'Subject',
) {
  const version = (side: '$1' | '$2') => template.replace(/«([^¦]*)¦([^»]*)»/g, side);
  return () => shop({ ...others, [name]: version('$1') }).assertFix(code, title, { [name]: version('$2') });
}
