import { createdNames } from './identifiers';
import { importListOf } from './import-list';
import type { SourceText } from './source-text';
import { typeKindAt, type Structure, type TokenRange } from './structure';
import type { FileOutline } from './syntax';
import { hashIdentifier, Token, type Tokens } from './tokens';

export function outlineOf(source: SourceText, tokens: Tokens, structure: Structure): FileOutline {
  const { packageName, imports, types, loose, truncated } = structure;
  const outlines = types.map(({ name, kind, outer, header, nameToken }) => ({
    name,
    outer: outer?.name,
    kind,
    annotations: annotationNames(tokens, header),
    headerWords: outerWords(tokens, { from: nameToken + 1, to: header.to }),
  }));
  const heads = new Set<number>();
  for (const { annotations } of outlines)
    for (const name of annotations) heads.add(hashIdentifier(name.replace(/\..*/, '')));
  const damaged = !tokens.balanced || loose.length > 0 || undefined;
  const only = types.length === 1 && !damaged ? types[0] : undefined;
  const hasHeader =
    only && !only.damaged && only.header.from < only.header.to && (imports.at(-1)?.to ?? 0) <= only.header.from;
  return {
    packageName,
    headerEnd: hasHeader ? source.rawOffset(tokens.end(only.header.to)) : undefined,
    imports: importListOf(heads.size > 0 ? imports.filter((shape) => shape.mayGiveAnyOf(heads)) : []),
    types: outlines,
    creates: createdNames(tokens),
    damaged,
    truncated: truncated || undefined,
  };
}

/** Those that are in no brackets and qualify no other word. */
function outerWords(tokens: Tokens, { from, to }: TokenRange): string[] {
  const words: string[] = [];
  for (let at = from, depth = 0; at < to; at = tokens.after(at)) {
    const kind = tokens.kind(at);
    if (kind === Token.less) depth++;
    else if (kind === Token.greater) depth--;
    else if (kind === Token.word && depth === 0 && tokens.kind(at + 1) !== Token.dot) words.push(tokens.textOf(at));
  }
  return words.filter((word) => word !== 'extends' && word !== 'implements');
}

function annotationNames(tokens: Tokens, { from, to }: TokenRange): string[] {
  const names: string[] = [];
  for (let at = from; at < to && !typeKindAt(tokens, at); at = tokens.after(at)) {
    if (tokens.kind(at) !== Token.at || tokens.kind(at + 1) !== Token.word) continue;
    names.push(tokens.join(at + 1, tokens.afterName(at + 1)));
  }
  return names;
}
