import type { Context } from '../../model/context';
import type { FileSystem } from '../../model/host';
import { LineIndex, type Location } from '../../model/location';
import type { TextEdit } from '../../model/problem';
import { locationKey } from '../analysis';
import { readTextIfAny } from '../overlay';
import { completionSite } from './completion-site';
import { distinctLocations, isCalled, writtenNames } from './lookup';

/** Why a bean cannot be renamed, in words for the user. */
export class RenameRefused extends Error {}

/** Beans that share the name, as under different profiles, are renamed together: the qualifiers mean any of them. */
export function renameEdits(
  files: FileSystem,
  contexts: readonly Context[],
  name: string,
  newName: string,
): TextEdit[] {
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
