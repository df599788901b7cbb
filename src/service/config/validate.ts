import type { Node } from 'jsonc-parser';
import { nearest } from '../../model/nearest';
import { quoted } from '../suggestion';

/** The part of JSON Schema that `wirelens.schema.json` uses. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly minLength?: number;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: boolean | Schema;
  readonly required?: readonly string[];
  readonly definitions?: Readonly<Record<string, Schema>>;
}

export interface Complaint {
  readonly node: Node;
  readonly message: string;
  /** What the string at `node` was probably meant to be. */
  readonly replacement?: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
};

/**
 * The value of a syntax tree without the parts that the schema rejects, and a complaint about each of those. A
 * general validator would neither keep the valid rest nor know positions.
 */
export function validate(tree: Node, root: Schema): { value: unknown; complaints: Complaint[] } {
  const complaints: Complaint[] = [];

  function reject(node: Node, message: string, choices?: readonly string[]): undefined {
    const replacement = choices && nearest(String(node.value), choices);
    const hint = replacement ? ` Did you mean \`${replacement}\`?` : choices && ` Use one of ${quoted(choices)}.`;
    complaints.push({ node, message: message + (hint ?? ''), replacement });
    return undefined;
  }

  function read(node: Node, schema: Schema, subject: string): unknown {
    if (schema.$ref) return read(node, root.definitions?.[schema.$ref.replace(/.*\//, '')] ?? {}, subject);
    if (schema.enum && !schema.enum.includes(node.value)) {
      return reject(node, `${subject} cannot have this value.`, schema.enum);
    }
    const types = [schema.type ?? []].flat();
    if (!types.some((type) => type === node.type || (type === 'integer' && Number.isInteger(node.value)))) {
      return reject(node, `${subject} must be ${types.map((type) => TYPE_NAMES[type]).join(' or ')}.`);
    }
    if (node.type === 'object') return readObject(node, schema, subject);
    if (node.type === 'array') {
      const items = (node.children ?? []).map((item) => read(item, schema.items ?? {}, `An entry of ${subject}`));
      return items.filter((item) => item !== undefined);
    }
    if (schema.minimum !== undefined && node.value < schema.minimum) {
      return reject(node, `${subject} must be at least ${schema.minimum}.`);
    }
    return schema.minLength && node.value === '' ? reject(node, `${subject} must not be empty.`) : node.value;
  }

  function readObject(node: Node, schema: Schema, subject: string): object | undefined {
    const known = new Map(Object.entries(schema.properties ?? {}));
    const entries = new Map<string, unknown>();
    const complaintsBefore = complaints.length;
    for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
      if (!key || !value) continue;
      const inner = known.get(key.value) ?? schema.additionalProperties;
      const result =
        typeof inner === 'object'
          ? read(value, inner, `\`${key.value}\``)
          : reject(key, `\`${key.value}\` is not a known key here.`, [...known.keys()]);
      if (result !== undefined) entries.set(key.value, result);
    }
    const lacking = (schema.required ?? []).filter((key) => !entries.has(key));
    if (lacking.length === 0) return Object.fromEntries(entries);
    return complaints.length > complaintsBefore ? undefined : reject(node, `${subject} needs ${quoted(lacking)}.`);
  }

  return { value: read(tree, root, 'The configuration'), complaints };
}
