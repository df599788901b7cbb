import { TextDocuments, type Connection, type Location as LspLocation } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Location } from '../model/location';
import { toPath, toRange } from './conversion';

/** The client's open files, by path. */
export class Documents {
  private readonly open = new Map<string, TextDocument>();

  listen(connection: Connection, onChange: (path: string, text: string | undefined, opened: boolean) => void): void {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const path = toPath(document.uri);
      if (path === undefined) return;
      const opened = !this.open.has(path);
      this.open.set(path, document);
      onChange(path, document.getText(), opened);
    });
    documents.onDidClose(({ document }) => {
      const path = toPath(document.uri);
      if (path !== undefined && this.open.delete(path)) onChange(path, undefined, false);
    });
    documents.listen(connection);
  }

  get(path: string): TextDocument | undefined {
    return this.open.get(path);
  }

  all(): Iterable<[path: string, TextDocument]> {
    return this.open;
  }

  /** Clients differ in what they escape, and some compare URIs as text: an open file keeps the client's spelling. */
  uri(path: string): string {
    return this.open.get(path)?.uri ?? URI.file(path).toString();
  }

  location(location: Location): LspLocation {
    return { uri: this.uri(location.file), range: toRange(location) };
  }
}
