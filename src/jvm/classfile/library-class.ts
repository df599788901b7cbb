import { TwoPartClass, type ClassHeader, type ClassMembers } from '../two-part-class';

const NO_MEMBERS: ClassMembers = { fields: [], methods: [], constructors: [] };

/** A summary whose members are loaded when first asked for. */
export class LibraryClass extends TwoPartClass {
  readonly origin = 'library';
  readonly memberAnnotations?: readonly string[];
  readonly #load: () => ClassMembers | null;
  #loaded?: ClassMembers;

  constructor(header: ClassHeader, container: string, load: () => ClassMembers | null) {
    super(header, container);
    this.memberAnnotations = header.memberAnnotations;
    this.#load = load;
  }

  protected content(): ClassMembers {
    return (this.#loaded ??= this.#load() ?? NO_MEMBERS);
  }
}
