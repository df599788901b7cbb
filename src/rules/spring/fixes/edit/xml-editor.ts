import type { Location } from '../../../../model/location';
import { TextEditor } from './text-editor';

const ATTRIBUTE = /(\s+)([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/gy;

/** Edits the start tag in which a location lies. */
export class XmlEditor extends TextEditor {
  /** `update` gets the attribute's present text, and gives what to write, escaped. */
  setAttribute(within: Location, name: string, update: (written: string | undefined) => string): void {
    const tag = this.text.lastIndexOf('<', this.lines.offset(within));
    let end = tag + (/^<[\w:.-]+/.exec(this.text.slice(tag))?.[0].length ?? 0);
    let mark = '"';
    for (const [whole, , key, double, single] of this.text.slice(end).matchAll(ATTRIBUTE)) {
      const value = double ?? single ?? '';
      end += whole.length;
      mark = double === undefined ? "'" : '"';
      if (key === name) return this.replace(end - 1 - value.length, end - 1, update(value));
    }
    this.insert(end, ` ${name}=${mark}${update(undefined)}${mark}`);
  }
}

export function escapeXml(text: string): string {
  return text.replace(/[&<"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
