import type { FileSystem } from '../../model/host';
import { LineIndex, type Location } from '../../model/location';
import type { TextEdit } from '../../model/problem';
import { readTextIfAny } from '../overlay';

interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A file as it is and as some edits would leave it. */
export class EditedFile {
  private readonly before: LineIndex;
  private readonly after: LineIndex;
  private readonly replacements: readonly Replacement[];

  /** Edits at one place apply in the order given, as in the Language Server Protocol. */
  constructor(file: string, original: string, edits: readonly TextEdit[]) {
    this.before = new LineIndex(file, original);
    this.replacements = edits
      .map((edit) => ({ ...this.offsetsOf(edit), text: edit.text }))
      .sort((a, b) => a.start - b.start || a.end - b.end);
    let text = '';
    let copied = 0;
    for (const replacement of this.replacements) {
      text += original.slice(copied, replacement.start) + replacement.text;
      copied = replacement.end;
    }
    this.after = new LineIndex(file, text + original.slice(copied));
  }

  get text(): string {
    return this.after.text;
  }

  /** Where a range of the original ends up. It grows to hold any new text that touches it. */
  move(location: Location): Location {
    let { start, end } = this.offsetsOf(location);
    for (const replacement of this.replacements.toReversed()) {
      const growth = replacement.text.length - (replacement.end - replacement.start);
      if (replacement.start <= end) end = Math.max(end, replacement.end) + growth;
      if (replacement.start < start) start = replacement.end < start ? start + growth : replacement.start;
    }
    return this.after.location(start, end);
  }

  private offsetsOf(location: Location): { start: number; end: number } {
    const end = this.before.offset({ line: location.endLine, column: location.endColumn });
    return { start: this.before.offset(location), end };
  }
}

export function editFiles(files: FileSystem, edits: readonly TextEdit[]): Map<string, EditedFile> {
  const edited = new Map<string, EditedFile>();
  for (const file of new Set(edits.map((edit) => edit.file))) {
    const own = edits.filter((edit) => edit.file === file);
    edited.set(file, new EditedFile(file, readTextIfAny(files, file) ?? '', own));
  }
  return edited;
}
