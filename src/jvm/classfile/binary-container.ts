import { InputError, type Notify } from '../../model/host';
import type { Body } from '../body';
import {
  packageOf,
  type ClassContainer,
  type ClassOutline,
  type ClassSummary,
  type Method,
  type Resource,
} from '../class-summary';
import type { ClassMembers } from '../two-part-class';
import type { AnswerStore } from './answer-store';
import { isClassFile, isResource, joinPath, splitPath, type Archive } from './archive';
import { FormatError } from './byte-reader';
import { ClassFile, type Member } from './class-file';
import { decodeInstructions, type Instructions } from './instructions';
import { LibraryClass } from './library-class';
import type { RecentClassFiles } from './recent-class-files';
import { readBody } from './read-body';
import { declaredConstructors, declaredMethods, outline, readHeader, readMembers } from './summarise';

const CLASS = '.class';

interface Index {
  readonly packages: ReadonlySet<string>;
  readonly resourceFolders: ReadonlySet<string>;
}

/** A jar or a class folder. It is opened only for a question that its store cannot answer. */
export class BinaryContainer implements ClassContainer {
  readonly origin = 'library';
  readonly label: string;
  private archive?: Archive;
  private index?: Index;
  private readonly classesByPackage = new Map<string, ReadonlySet<string>>();
  private readonly summaries = new Map<string, ClassSummary>();
  private readonly outlines = new Map<string, readonly ClassOutline[]>();
  private readonly methodTables = new Map<string, ReadonlyMap<string, readonly string[]>>();
  private readonly resources = new Map<string, Resource>();
  private faults = 0;
  private unreadable = false;

  constructor(
    readonly id: string,
    private readonly open: () => Archive,
    private readonly store: AnswerStore,
    private readonly recent: RecentClassFiles,
    private readonly notify: Notify,
  ) {
    this.label = splitPath(id)[1];
  }

  /** The packages that hold its classes. */
  packages(): ReadonlySet<string> {
    return this.indexed().packages;
  }

  /** Whether all or part of it has proved unreadable, so that absence from it proves nothing. */
  isDamaged(): boolean {
    this.indexed();
    return this.faults > 0;
  }

  has(name: string): boolean {
    const packageName = packageOf(name);
    return this.packages().has(packageName) && this.classesIn(packageName).has(name.slice(name.lastIndexOf('.') + 1));
  }

  find(name: string): ClassSummary | undefined {
    const known = this.summaries.get(name);
    if (known || !this.has(name)) return known;
    const header = this.ask(`class ${name}`, () => this.withClass(name, readHeader));
    if (!header) return undefined;
    const members = (): ClassMembers | null => this.ask(`members ${name}`, () => this.withClass(name, readMembers));
    const summary = new LibraryClass(header, this.id, members);
    this.summaries.set(name, summary);
    return summary;
  }

  outlinesUnder(packageName: string): readonly ClassOutline[] {
    const outlines = this.outlines.get(packageName) ?? this.listOutlines(packageName);
    this.outlines.set(packageName, outlines);
    return outlines;
  }

  body(owner: ClassSummary, method: Method): Body | undefined {
    const isConstructor = method.name === '<init>';
    const index = (isConstructor ? owner.constructors : owner.methods).indexOf(method);
    const declared = isConstructor ? declaredConstructors : declaredMethods;
    return this.bodyOf(owner.name, `${method.name} ${index}`, (file) => declared(file)[index]);
  }

  staticInitializer(owner: ClassSummary): Body | undefined {
    return this.bodyOf(owner.name, '<clinit>', (file) => file.methods.find(({ name }) => name === '<clinit>'));
  }

  /** The descriptors of a class's methods with this name, bridges included. */
  descriptors(className: string, name: string): readonly string[] {
    let byName = this.methodTables.get(className);
    if (!byName) this.methodTables.set(className, (byName = this.methodTable(className)));
    return byName.get(name) ?? [];
  }

  /** Undefined where the class does not declare the method, or gives it no code. */
  instructions(className: string, name: string, descriptor: string): Instructions | undefined {
    if (!this.descriptors(className, name).includes(descriptor)) return undefined;
    const decode = (file: ClassFile): Instructions | undefined => {
      const method = file.methods.find((each) => each.name === name && each.descriptor === descriptor);
      return method && decodeInstructions(file, method);
    };
    return this.ask(`code ${className} ${name}${descriptor}`, () => this.withClass(className, decode)) ?? undefined;
  }

  resource(path: string): Resource | undefined {
    const [folder, name] = splitPath(path);
    if (!this.mayHoldResourcesIn(folder) || !this.resourcesIn(folder).includes(name)) return undefined;
    const resource = this.resources.get(path) ?? { path, container: this.id, text: () => this.text(path) };
    this.resources.set(path, resource);
    return resource;
  }

  mayHoldResourcesIn(folder: string): boolean {
    return this.indexed().resourceFolders.has(folder);
  }

  resourcesUnder(dir: string): readonly string[] {
    return [...this.indexed().resourceFolders]
      .filter((folder) => isWithin(folder, dir.replace(/\/$/, ''), '/'))
      .flatMap((folder) => this.resourcesIn(folder).map((name) => joinPath(folder, name)))
      .sort();
  }

  private listOutlines(packageName: string): readonly ClassOutline[] {
    const packages = [...this.packages()].filter((other) => isWithin(other, packageName, '.'));
    if (packages.length === 0) return [];
    return this.ask(`outlines ${packageName}`, () =>
      packages
        .flatMap((other) => [...this.classesIn(other)].map((name) => pathOf(other === '' ? name : `${other}.${name}`)))
        .sort()
        .flatMap((path) => this.withClass(path.slice(0, -CLASS.length).replaceAll('/', '.'), outline) ?? []),
    );
  }

  private methodTable(className: string): Map<string, string[]> {
    const list = (file: ClassFile): string[] => file.methods.map((method) => method.name + method.descriptor);
    const all = this.has(className) ? this.ask(`methods ${className}`, () => this.withClass(className, list)) : null;
    const byName = new Map<string, string[]>();
    for (const method of all ?? []) {
      const name = method.slice(0, method.indexOf('('));
      byName.set(name, [...(byName.get(name) ?? []), method.slice(name.length)]);
    }
    return byName;
  }

  private bodyOf(name: string, key: string, select: (file: ClassFile) => Member | undefined): Body | undefined {
    const read = (file: ClassFile): Body | undefined => {
      const method = select(file);
      return method && readBody(file, method, (other) => (this.has(other) ? this.parse(other) : undefined));
    };
    return this.has(name)
      ? (this.ask(`body ${name} ${key}`, () => this.withClass(name, read)) ?? undefined)
      : undefined;
  }

  private text(path: string): string {
    try {
      return this.store.answer(`text ${path}`, () => decodeText(this.opened().read(path)));
    } catch (error) {
      throw new InputError(`${this.id}!/${path}`, reasonOf(error));
    }
  }

  private indexed(): Index {
    if (this.index) return this.index;
    const { packages, resourceFolders } = this.ask('index', () => {
      const archive = this.opened();
      return {
        packages: [...archive.classFolders]
          .filter((each) => !/[.-]/.test(each))
          .map((each) => each.split('/').join('.')),
        resourceFolders: [...archive.resourceFolders],
      };
    });
    return (this.index = { packages: new Set(packages), resourceFolders: new Set(resourceFolders) });
  }

  private classesIn(packageName: string): ReadonlySet<string> {
    let names = this.classesByPackage.get(packageName);
    if (!names) {
      const list = (): string[] =>
        this.filesIn(packageName.replaceAll('.', '/'))
          .filter((name) => isClassFile(name))
          .map((name) => name.slice(0, -CLASS.length));
      names = new Set(this.ask(`package ${packageName}`, list));
      this.classesByPackage.set(packageName, names);
    }
    return names;
  }

  private resourcesIn(folder: string): readonly string[] {
    return this.ask(`folder ${folder}`, () => this.filesIn(folder).filter((name) => isResource(name)));
  }

  private filesIn(folder: string): readonly string[] {
    return this.opened().filesIn(folder);
  }

  private ask<T>(question: string, work: () => T): T {
    const before = this.faults;
    const answer = this.store.answer(question, work);
    if (this.faults > before || this.unreadable) this.store.doNotSave(question);
    return answer;
  }

  private withClass<T>(name: string, use: (file: ClassFile) => T | undefined): T | null {
    try {
      return use(this.parse(name)) ?? null;
    } catch (error) {
      this.report(`${pathOf(name)} in ${this.label} was skipped: ${reasonOf(error)}.`);
      return null;
    }
  }

  private parse(name: string): ClassFile {
    return this.recent.get(this, name, () => {
      const file = new ClassFile(this.opened().read(pathOf(name)));
      if (file.name !== name) throw new FormatError(`it holds the class ${file.name}`);
      return file;
    });
  }

  private opened(): Archive {
    try {
      return (this.archive ??= this.open());
    } catch (error) {
      const reason = reasonOf(error);
      this.report(`${this.label} was skipped: ${reason}. What it may hold is treated as unknown.`);
      this.unreadable = true;
      const read = (): never => {
        throw new FormatError(reason);
      };
      return (this.archive = { classFolders: [], resourceFolders: [], filesIn: () => [], read });
    }
  }

  /** One notice for each container is enough to have it replaced. */
  private report(message: string): void {
    if (this.faults++ === 0) this.notify({ message, file: this.id });
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof FormatError) return error.message;
  if (error instanceof InputError) return error.reason;
  throw error;
}

function pathOf(className: string): string {
  return className.split('.').join('/') + CLASS;
}

function isWithin(name: string, parent: string, separator: string): boolean {
  return parent === '' || name === parent || (name.startsWith(parent) && name[parent.length] === separator);
}

/** UTF-8, or else Latin-1, in which `.properties` files were once written. */
function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Buffer.from(bytes).toString('latin1');
  }
}
