import path from 'node:path';
import { createNodeHost } from '../src/node/host';
import { LanguageService } from '../src/service/language-service';
import { DIST } from './processes';

const SPRING = 'org.springframework.beans.factory.annotation';

/** The file that the benchmark edits: a service of the largest application, so that an edit costs the most. */
export class Subject {
  private constructor(
    readonly service: LanguageService,
    readonly file: string,
    readonly text: string,
    /** A TypeScript file with a provider, if there is one. */
    readonly script: string | undefined,
  ) {}

  static async in(dir: string): Promise<Subject> {
    const service = new LanguageService(createNodeHost(DIST), dir);
    const { contexts } = await service.analyse({ quick: true });
    const file = contexts
      .filter(({ kind }) => kind === 'application')
      .toSorted((a, b) => b.beans.length - a.beans.length)
      .flatMap((context) => context.beans)
      .filter(
        ({ origin, state, kind, lazy }) => origin === 'workspace' && state === 'active' && kind === 'service' && !lazy,
      )
      .map(({ location }) => location?.file)
      .find((each) => each?.endsWith('.java'));
    if (file === undefined) throw new Error('The workspace has no Java service to edit.');
    const script = contexts
      .flatMap(({ beans }) => beans.filter(({ origin }) => origin === 'workspace'))
      .map(({ location }) => location?.file)
      .find((each) => each?.endsWith('.service.ts'));
    return new Subject(service, file, service.files.readText(file), script);
  }

  /** The text with a field that no bean meets. The finding's message names {@link Subject.probe}. */
  withFault(edit: number): string {
    const type = path.basename(this.file, '.java');
    return this.withMember(`@${SPRING}.Autowired @${SPRING}.Qualifier("${Subject.probe(edit)}") ${type} probe;`);
  }

  /** The same through a new class, which may change what is registered. */
  withNewClass(edit: number): string {
    const type = Subject.probe(edit);
    return this.withMember(`static class ${type} {} @${SPRING}.Autowired ${type} probe;`);
  }

  /** The text moved down, and with a comment in the class. */
  withSameWiring(edit: number): string {
    return '\n'.repeat(edit) + this.withMember(`/* ${edit} */`);
  }

  static probe(edit: number): string {
    return `Probe${edit}x`;
  }

  private withMember(member: string): string {
    const end = this.text.lastIndexOf('}');
    return `${this.text.slice(0, end)}${member}\n${this.text.slice(end)}`;
  }
}
