import { parseFixture, ROOT } from '../support/fixture';
import { APPLICATION, javaFile } from '../support/shop';

/** A fixture's files by their relative paths. */
export function filesOf(fixture: string) {
  const entries = Object.entries(parseFixture(fixture).files);
  return Object.fromEntries(entries.map(([file, text]) => [file.slice(ROOT.length + 1), text]));
}

export const applicationFiles = () => filesOf(APPLICATION);

export const source = (name: string, body: string) => filesOf(javaFile(name, body));
