import type * as Yaml from 'yaml';
import { LineIndex, startOfFile, type Location } from '../../model/location';
import type { ParsedFile } from './parsed-file';
import type { Property } from './property-source';
import { MAX_YAML_DEPTH, parseDocuments, YamlTooDeep } from './yaml-documents';
import { keyName, typedScalar } from './yaml-scalar';

/** Counted after aliases are expanded. */
const MAX_YAML_NODES = 200_000;
const TOO_DEEP = `it is nested more than ${MAX_YAML_DEPTH} levels deep`;

/** Flattens each document to properties, as Boot's `OriginTrackedYamlLoader` does. */
export function parseYaml(file: string, text: string): ParsedFile {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never load it
  const yaml: typeof Yaml = require('yaml');
  try {
    const { text: parsedText, documents, error, gaveUp } = parseDocuments(yaml, text);
    const lines = new LineIndex(file, parsedText);
    if (error) return { error: sentencePart(error.message), location: lines.location(...error.pos), doubtful: gaveUp };
    const flattener = new Flattener(yaml, lines);
    return { documents: documents.map((document) => flattener.flatten(document)).filter((it) => it.length > 0) };
  } catch (error) {
    if (error instanceof Rejection) return { error: error.message, location: error.location, doubtful: error.isLimit };
    if (error instanceof YamlTooDeep) return { error: TOO_DEEP, location: startOfFile(file), doubtful: true };
    throw error;
  }
}

class Rejection extends Error {
  constructor(
    message: string,
    readonly location: Location,
    readonly isLimit = false,
  ) {
    super(message);
  }
}

interface Entry {
  readonly location: Location;
  readonly value: unknown;
}

class Flattener {
  private targets = new Map<Yaml.Alias, Yaml.Node | undefined>();
  private properties: Property[] = [];
  private nodes = 0;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly lines: LineIndex,
  ) {}

  flatten(document: Yaml.Document.Parsed): Property[] {
    this.targets = this.aliasTargets(document);
    this.properties = [];
    const root = document.contents;
    if (this.yaml.isMap(root)) this.addMapping('', root, 0);
    else if (root && this.text(root) !== '') this.add('document', { value: root, location: this.locate(root) }, 0);
    return this.properties;
  }

  /** An alias means the last anchor of its name before it. */
  private aliasTargets(document: Yaml.Document): Map<Yaml.Alias, Yaml.Node | undefined> {
    const anchors = new Map<string, Yaml.Node>();
    const targets = new Map<Yaml.Alias, Yaml.Node | undefined>();
    this.yaml.visit(document, {
      Node: (_, node) => {
        if (this.yaml.isAlias(node)) targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
    return targets;
  }

  private add(key: string, { value, location }: Entry, depth: number): void {
    const node = this.visit(value, depth);
    if (this.yaml.isMap(node)) {
      this.addMapping(key, node, depth);
    } else if (this.yaml.isSeq(node) && node.items.length > 0) {
      node.items.forEach((item, index) => {
        this.add(`${key}[${index}]`, { value: item, location: this.locate(item) }, depth + 1);
      });
    } else {
      this.properties.push({ key, value: this.text(node) ?? '', location });
    }
  }

  private addMapping(prefix: string, mapping: Yaml.YAMLMap, depth: number): void {
    for (const [name, entry] of this.entries(mapping, depth)) {
      this.add(prefix === '' || name.startsWith('[') ? prefix + name : `${prefix}.${name}`, entry, depth + 1);
    }
  }

  /** A mapping's own keys beat those merged with `<<`, and an earlier merged mapping beats a later one. */
  private entries(mapping: Yaml.YAMLMap, depth: number): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    const merged: unknown[] = [];
    for (const { key, value } of mapping.items) {
      const name = this.keyName(this.visit(key, depth));
      const location = this.locate(key);
      if (name === '<<') merged.push(value);
      else if (entries.has(name)) throw new Rejection(`the key \`${name}\` stands twice in one mapping`, location);
      else entries.set(name, { value, location });
    }
    for (const source of merged.flatMap((value) => this.mergedMappings(value, depth + 1))) {
      for (const [name, entry] of this.entries(source, depth + 1)) if (!entries.has(name)) entries.set(name, entry);
    }
    return entries;
  }

  private mergedMappings(value: unknown, depth: number): Yaml.YAMLMap[] {
    const node = this.visit(value, depth);
    return (this.yaml.isSeq(node) ? node.items : [node]).map((item) => {
      const mapping = this.visit(item, depth);
      if (!this.yaml.isMap(mapping)) throw new Rejection('`<<` can only merge mappings', this.locate(value));
      return mapping;
    });
  }

  /** Follows an alias, and enforces the limits. */
  private visit(node: unknown, depth: number): unknown {
    if (depth > MAX_YAML_DEPTH) {
      throw new Rejection(TOO_DEEP, this.locate(node), true);
    }
    if (++this.nodes > MAX_YAML_NODES) {
      throw new Rejection(`it expands to more than ${MAX_YAML_NODES} nodes`, this.locate(node), true);
    }
    if (!this.yaml.isAlias(node)) return node;
    const target = this.targets.get(node);
    if (!target) throw new Rejection(`no anchor \`&${node.source}\` precedes this alias`, this.locate(node));
    return target;
  }

  private keyName(key: unknown): string {
    if (this.yaml.isScalar(key)) return keyName(String(key.value), this.typed(key));
    // As written. The library's own rendering doubles in length with each level of keys within keys.
    return `[${this.yaml.isNode(key) && key.range ? this.lines.text.slice(key.range[0], key.range[1]).trim() : null}]`;
  }

  private text(node: unknown): string | undefined {
    return this.yaml.isScalar(node) ? (this.typed(node) ?? String(node.value)) : undefined;
  }

  private typed(scalar: Yaml.Scalar): string | undefined {
    const isString = scalar.tag ? scalar.tag.endsWith(':str') : scalar.type !== 'PLAIN';
    return isString ? undefined : typedScalar(String(scalar.value ?? ''));
  }

  private locate(node: unknown): Location {
    const [start, end] = (this.yaml.isNode(node) && node.range) || [0, 0];
    return this.lines.location(start, end);
  }
}

function sentencePart(message: string): string {
  return message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
}
