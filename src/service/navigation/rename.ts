import { lineage } from '../../export/wiring';
import type { Context, WrittenName } from '../../model/context';
import type { FileSystem } from '../../model/host';
import { LineIndex, type Location } from '../../model/location';
import type { TextEdit } from '../../model/problem';
import { locationKey, type Analysis } from '../analysis';
import type { LanguageService, RunOptions } from '../language-service';
import { readTextIfAny } from '../overlay';
import { completionSite } from './completion-site';
import { distinctLocations, findBean, isAt, isCalled, type BeanInContext, type Cursor } from './lookup';
import { rewiring, wiringOf } from './rewiring';

/** Why a bean cannot be renamed, in words for the user. */
export class RenameRefused extends Error {}

/** Such a name needs no escaping in Java or XML, and no separator splits it. */
const SAFE_NAME = /^[\p{L}\p{N}_$./:#@+-]+$/u;

interface Subject extends WrittenName {
  readonly beans: readonly BeanInContext[];
}

/** The bean's name under the cursor. It is always a string: identifiers belong to the language's own rename. */
export function renameSubject(analysis: Analysis, cursor: Cursor): Subject | undefined {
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
  const analysis = await service.analyse(options);
  const subject = renameSubject(analysis, cursor);
  if (!subject) return undefined;
  if (newName === subject.name) return [];
  const contexts = contextsSharing(analysis, subject);
  refuseUnusableName(contexts, newName);
  const edits = renameEdits(service.files, contexts, subject.name, newName);

  const before = wiringOf(analysis, (context, name) =>
    name === subject.name && contexts.includes(context) ? newName : name,
  );
  const trial = await service.tryEdits(edits, (after) => ({ change: rewiring(before, wiringOf(after)) }), options);
  if (!trial || trial.change) {
    throw new RenameRefused(`Renaming \`${subject.name}\` would change the wiring${trial ? `: ${trial.change}` : ''}.`);
  }
  return edits;
}

function writtenNames({ beans, injections, mentions = [] }: Context): WrittenName[] {
  return [...beans.flatMap(({ names = [] }) => names), ...injections.flatMap(({ names = [] }) => names), ...mentions];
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

/** Beans that share the name, as under different profiles, are renamed together: the qualifiers mean any of them. */
function renameEdits(files: FileSystem, contexts: readonly Context[], name: string, newName: string): TextEdit[] {
  const implicit = contexts
    .flatMap(({ beans }) => beans)
    .filter((bean) => isCalled(bean, name) && !bean.names?.some((written) => written.name === name));
  const nameless = implicit.find((bean) => !bean.namedBy && (bean.state !== 'inactive' || bean.origin === 'workspace'));
  if (nameless) {
    const reason = nameless.origin === 'library' ? 'a library names it' : 'its declaration has no place for a name';
    throw new RenameRefused(`\`${name}\` cannot be renamed: ${reason}.`);
  }
  const strings = contexts.flatMap(writtenNames).filter((written) => written.name === name);
  const places = [...strings.map(({ location }) => location), ...inInactiveBeans(files, contexts, name)];
  return [
    ...distinctLocations(places).map((location) => replaceName(files, location, name, newName)),
    ...distinctLocations(implicit.map(({ namedBy }) => namedBy)).map((at) => nameInAnnotation(files, at, newName)),
  ];
}

/** A bean that another profile would activate has no injection points in the model, so its text is searched. */
function inInactiveBeans(files: FileSystem, contexts: readonly Context[], name: string): Location[] {
  const inactive = contexts.flatMap(({ beans }) => beans.filter(({ state }) => state === 'inactive'));
  return [...new Set(inactive.flatMap(({ location }) => location?.file ?? []))].flatMap((file) => {
    const lines = linesOf(files, file);
    const found: Location[] = [];
    for (let at = lines.text.indexOf(name); at >= 0; at = lines.text.indexOf(name, at + 1)) {
      const location = lines.location(at, at + name.length);
      const site = completionSite(lines.text, location);
      if (site && site.wants !== 'profile' && locationKey(site.location) === locationKey(location))
        found.push(location);
    }
    return found;
  });
}

function replaceName(files: FileSystem, location: Location, name: string, newName: string): TextEdit {
  const { text } = textAt(files, location);
  if (text !== name) {
    const place = `${location.file.slice(location.file.lastIndexOf('/') + 1)}:${location.line}`;
    throw new RenameRefused(`In ${place} the name comes from \`${text}\`. Change it where it is defined.`);
  }
  return { ...location, text: newName };
}

function nameInAnnotation(files: FileSystem, annotation: Location, newName: string): TextEdit {
  const { text, insertAt } = textAt(files, annotation);
  const open = text.indexOf('(');
  if (open < 0) return insertAt(text.length, `("${newName}")`);
  if (/^\(\s*\)$/.test(text.slice(open))) return insertAt(open + 1, `"${newName}"`);
  const attribute = /\bBean\s*$/.test(text.slice(0, open)) ? 'name' : 'value';
  return insertAt(open + 1, `${attribute} = "${newName}", `);
}

function textAt(
  files: FileSystem,
  location: Location,
): { text: string; insertAt: (offset: number, text: string) => TextEdit } {
  const lines = linesOf(files, location.file);
  const start = lines.offset(location);
  return {
    text: lines.text.slice(start, lines.offset({ line: location.endLine, column: location.endColumn })),
    insertAt: (offset, text) => ({ ...lines.location(start + offset, start + offset), text }),
  };
}

function linesOf(files: FileSystem, file: string): LineIndex {
  return new LineIndex(file, readTextIfAny(files, file) ?? '');
}
