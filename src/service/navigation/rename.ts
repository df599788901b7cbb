import { lineage } from '../../export/wiring';
import type { Context, WrittenName } from '../../model/context';
import { compareLocations } from '../../model/location';
import type { TextEdit } from '../../model/problem';
import { locationKey, type Analysis } from '../analysis';
import type { LanguageService, RunOptions } from '../language-service';
import { readTextIfAny } from '../overlay';
import { findBean, isAt, isCalled, writtenNames, type BeanInContext, type Cursor } from './lookup';
import { renameEdits, RenameRefused } from './rename-edits';
import { lostQualifiers, rewiring, wiringOf } from './rewiring';
import { scopeAround, scopeOf } from './scope';

/** Such a name needs no escaping in Java or XML, and no separator splits it. */
const SAFE_NAME = /^[\p{L}\p{N}_$./:#@+-]+$/u;

interface Subject extends WrittenName {
  readonly beans: readonly BeanInContext[];
}

interface Trial {
  readonly change?: string;
  readonly qualifiers: readonly TextEdit[];
}

/** The bean's name under the cursor. It is always a string: identifiers belong to the language's own rename. */
export function renameSubject(whole: Analysis, cursor: Cursor): Subject | undefined {
  const analysis = scopeAround(whole, cursor.file);
  const written = analysis.contexts.flatMap((context) =>
    writtenNames(context)
      .filter(({ location }) => isAt(location, cursor))
      .map((name) => ({ ...name, context })),
  );
  const beans = written.flatMap(({ context, name }) => findBean(analysis.contexts, context, name) ?? []);
  const [first] = written;
  return first && beans.length > 0 ? { name: first.name, location: { ...first.location }, beans } : undefined;
}

/** The edits that rename a bean with its qualifiers and `ref`s, after a trial shows that the wiring stays the same. */
export async function renameBean(
  service: LanguageService,
  cursor: Cursor,
  newName: string,
  options: RunOptions = {},
): Promise<TextEdit[] | undefined> {
  const whole = await service.analyse(options);
  const subject = renameSubject(whole, cursor);
  if (!subject) return undefined;
  if (newName === subject.name) return [];
  const inScope = (all: Analysis): Analysis =>
    scopeOf(all, (testFile) => readTextIfAny(service.files, testFile)?.includes(subject.name) === true);
  const analysis = inScope(whole);
  const contexts = contextsSharing(analysis, subject);
  refuseUnusableName(contexts, newName);
  const edits = renameEdits(service.files, contexts, subject.name, newName);

  const before = wiringOf(analysis, (context, name) =>
    name === subject.name && contexts.includes(context) ? newName : name,
  );
  const judge = (after: Analysis): Trial => ({
    change: rewiring(before, wiringOf(after)),
    qualifiers: lostQualifiers(before, after, newName),
  });
  const tryOut = (): Promise<Trial | undefined> => service.tryEdits(edits, (after) => judge(inScope(after)), options);

  let trial = await tryOut();
  if (trial?.qualifiers.length) {
    edits.push(...trial.qualifiers.map((qualifier) => beforeEdits(qualifier, edits)));
    trial = await tryOut();
  }
  if (!trial || trial.change) {
    throw new RenameRefused(`Renaming \`${subject.name}\` would change the wiring${trial ? `: ${trial.change}` : ''}.`);
  }
  return edits;
}

/** Where an edit of the renamed text belongs in the original. No edit of a name adds or removes a line. */
function beforeEdits(edit: TextEdit, renames: readonly TextEdit[]): TextEdit {
  const original = (line: number, column: number): number =>
    renames
      .filter((rename) => rename.file === edit.file && rename.line === line)
      .sort(compareLocations)
      .reduce(
        (at, rename) => (at > rename.column ? at - rename.text.length + rename.endColumn - rename.column : at),
        column,
      );
  return { ...edit, column: original(edit.line, edit.column), endColumn: original(edit.endLine, edit.endColumn) };
}

/** Another application may have a bean of its own under the same name. */
function contextsSharing({ contexts }: Analysis, { name, beans }: Subject): Context[] {
  const declarations = new Set(beans.flatMap(({ bean }) => (bean.location ? locationKey(bean.location) : [])));
  const declares = (context: Context): boolean =>
    beans.some((found) => found.context === context) ||
    context.beans.some((bean) => isCalled(bean, name) && bean.location && declarations.has(locationKey(bean.location)));
  return contexts.filter((context) => lineage(context, contexts).some(declares));
}

function refuseUnusableName(contexts: readonly Context[], newName: string): void {
  if (!SAFE_NAME.test(newName)) {
    throw new RenameRefused('A bean’s name may hold letters, digits and any of _ $ . / : # @ + -');
  }
  if (contexts.some(({ beans }) => beans.some((bean) => isCalled(bean, newName)))) {
    throw new RenameRefused(`A bean is already called \`${newName}\`.`);
  }
}
