import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import picomatch from 'picomatch';
import schema from '../../../schemas/wirelens.schema.json';
import type { AnalysisRequest, ContextSettings, CustomContainer, ExternalBean } from '../../model/analyser';
import type { WrittenName } from '../../model/context';
import { InputError, type FileSystem } from '../../model/host';
import { LineIndex, startOfFile, type Location } from '../../model/location';
import { ADVICE_CODES, type Code, type Problem, type Severity } from '../../model/problem';
import { didYouMean } from '../suggestion';
import { validate } from './validate';

const CONFIG_FILE = 'wirelens.json';

export type Severities = Readonly<Partial<Record<Code, Severity | 'off'>>>;

/** The valid part of a folder's `wirelens.json`. */
export interface Config {
  readonly severities: Severities;
  readonly exclude: readonly string[];
  readonly profileCombinations: readonly (readonly string[])[];
  readonly request: AnalysisRequest;
  /** The keys of `contexts`, which only an analysis can check. */
  readonly contextNames: readonly WrittenName[];
  readonly problems: readonly Problem[];
  isExcluded(path: string): boolean;
}

/** The file as its schema describes it. */
interface Written extends WrittenSettings {
  readonly severities?: Severities;
  readonly advice?: boolean;
  readonly maxDependencies?: number;
  readonly exclude?: readonly string[];
  readonly contexts?: Readonly<Record<string, WrittenSettings>>;
  readonly profileCombinations?: readonly (readonly string[])[];
  readonly containers?: readonly CustomContainer[];
}

interface WrittenSettings {
  readonly profiles?: readonly string[];
  readonly properties?: Readonly<Record<string, string | number | boolean>>;
  readonly externalBeans?: readonly ExternalBean[];
}

export function configPath(root: string): string {
  return `${root.replace(/\/$/, '')}/${CONFIG_FILE}`;
}

/** Never throws: what is wrong with the file is in `problems`, and the rest of it applies. */
export function readConfig(files: FileSystem, root: string): Config {
  const file = configPath(root);
  try {
    return files.stat(file) ? parseConfig(new LineIndex(file, files.readText(file)), root) : toConfig({}, root);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    const reason = error instanceof InputError ? error.reason : 'it is nested too deeply';
    return { ...toConfig({}, root), problems: [invalid(startOfFile(file), `${CONFIG_FILE} is ignored: ${reason}.`)] };
  }
}

/** A problem for each configured context that the workspace does not have. */
export function unknownContexts(config: Config, names: readonly string[]): Problem[] {
  return config.contextNames
    .filter(({ name }) => !names.includes(name))
    .map(({ name, location }) => invalid(location, `No context is named \`${name}\`.${didYouMean(name, names)}`));
}

function parseConfig(lines: LineIndex, root: string): Config {
  const place = ({ offset, length }: Node | ParseError): Location => lines.location(offset, offset + length);
  const errors: ParseError[] = [];
  const tree = parseTree(lines.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const { value, complaints } = tree ? validate(tree, schema) : { value: {}, complaints: [] };
  const problems = complaints.map(({ node, message, replacement }) => invalid(place(node), message, replacement));
  const contexts = (tree && findNodeAtLocation(tree, ['contexts'])?.children) ?? [];
  const keys = contexts.flatMap((entry) => (entry.type === 'property' && entry.children?.[0]) || []);
  return {
    // `validate` has dropped all that does not fit the schema.
    ...toConfig((value ?? {}) as Written, root),
    contextNames: keys.map((key) => ({ name: key.value, location: place(key) })),
    // After a syntax error the rest is the parser's guess, and complaints about it would mislead.
    problems: errors[0] ? [invalid(place(errors[0]), syntaxMessage(errors[0]))] : problems,
  };
}

function toConfig(written: Written, root: string): Config {
  const { advice = true, exclude = [], profileCombinations = [], containers, maxDependencies } = written;
  const adviceOff = advice ? {} : Object.fromEntries(ADVICE_CODES.map((code) => [code, 'off']));
  const contexts = mapValues(written.contexts ?? {}, toSettings);
  return {
    severities: { ...adviceOff, ...written.severities },
    exclude,
    profileCombinations,
    request: { defaults: toSettings(written), contexts, containers, maxDependencies },
    contextNames: [],
    problems: [],
    isExcluded: exclusionTest(exclude, root),
  };
}

function toSettings({ profiles, properties, externalBeans }: WrittenSettings): ContextSettings {
  return { profiles, properties: properties && mapValues(properties, String), externalBeans };
}

/** A pattern that matches a folder matches all that is in it. */
function exclusionTest(patterns: readonly string[], root: string): (path: string) => boolean {
  const cleaned = patterns.map((pattern) => pattern.replaceAll('\\', '/').replace(/^\.?\/|\/$/g, '')).filter(Boolean);
  if (cleaned.length === 0) return () => false;
  const globs = cleaned.flatMap((pattern) => [pattern, `${pattern}/**`]);
  const matches = picomatch(globs, { dot: true, nonegate: true });
  const prefix = root.endsWith('/') ? root : `${root}/`;
  return (path) => path.startsWith(prefix) && matches(path.slice(prefix.length));
}

function syntaxMessage({ error }: ParseError): string {
  const words = printParseErrorCode(error).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return `${CONFIG_FILE} is not valid JSON: ${words.toLowerCase()}.`;
}

function invalid(location: Location, message: string, replacement?: string): Problem {
  const problem: Problem = {
    code: 'invalid-config',
    severity: 'warning',
    message,
    location,
    contexts: [],
    related: [],
  };
  if (replacement === undefined) return problem;
  const text = JSON.stringify(replacement);
  return { ...problem, fixes: () => [{ title: `Change to ${text}`, edits: [{ ...location, text }] }] };
}

function mapValues<From, To>(record: Readonly<Record<string, From>>, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}
