import type { Host } from '../../model/host';
import { packageOf, type ClassContainer, type ClassSummary } from '../class-summary';
import { decodeType, KNOWN_TYPES_ID } from './decode-type';
import { JDK_MARK, type PackageEntry } from './table';

const tables = new WeakMap<Host['asset'], KnownTypes>();

/** The public types of the JDK, Spring and their usual companions, for workspaces whose jars are not at hand. */
export function knownTypes(host: Host): ClassContainer {
  return tableOf(host);
}

/** Whether the JDK exports a public class of this name. */
export function isJdkClass(host: Host, name: string): boolean {
  return tableOf(host).isJdkClass(name);
}

function tableOf(host: Host): KnownTypes {
  const table = tables.get(host.asset) ?? new KnownTypes(() => host.asset('known-types.json'));
  tables.set(host.asset, table);
  return table;
}

interface Section {
  readonly isJdk: boolean;
  readonly json: Buffer;
  entry?: PackageEntry;
}

class KnownTypes implements ClassContainer {
  readonly id = KNOWN_TYPES_ID;
  readonly label = 'well-known types';
  readonly origin = 'builtin';
  private sections?: Map<string, Section>;
  private readonly summaries = new Map<string, ClassSummary>();

  constructor(private readonly load: () => Uint8Array) {}

  has(name: string): boolean {
    return Object.hasOwn(this.typesIn(packageOf(name)), simpleName(name));
  }

  isJdkClass(name: string): boolean {
    return this.section(packageOf(name))?.isJdk === true && this.has(name);
  }

  find(name: string): ClassSummary | undefined {
    let summary = this.summaries.get(name);
    if (!summary && this.has(name)) {
      summary = decodeType(packageOf(name), simpleName(name), this.typesIn(packageOf(name)));
      this.summaries.set(name, summary);
    }
    return summary;
  }

  /** Nothing here is scanned, has code or is a resource. */
  readonly outlinesUnder = (): [] => [];
  readonly resourcesUnder = (): [] => [];
  readonly body = (): undefined => undefined;
  readonly staticInitializer = (): undefined => undefined;
  readonly resource = (): undefined => undefined;

  private typesIn(packageName: string): PackageEntry {
    const section = this.section(packageName);
    // The table ships with this code, and a test decodes all of it.
    return section ? (section.entry ??= JSON.parse(section.json.toString()) as PackageEntry) : {};
  }

  private section(packageName: string): Section | undefined {
    return (this.sections ??= findSections(this.load())).get(packageName);
  }
}

function findSections(table: Uint8Array): Map<string, Section> {
  const bytes = Buffer.from(table.buffer, table.byteOffset, table.length);
  const sections = new Map<string, Section>();
  for (let at = bytes.indexOf('\n"'); at >= 0; at = bytes.indexOf('\n"', at)) {
    const key = bytes.toString('latin1', at + 2, bytes.indexOf('"', at + 2));
    const start = bytes.indexOf('{', at);
    at = bytes.indexOf('\n}', start) + 2;
    const isJdk = key.startsWith(JDK_MARK);
    sections.set(isJdk ? key.slice(1) : key, { isJdk, json: bytes.subarray(start, at) });
  }
  return sections;
}

function simpleName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
