import path from 'node:path';

/** A small edit that may break a real application's wiring. */
export type Mutation = { readonly file: string } & (
  | { /** Someone forgets the stereotype. */ readonly op: 'unannotate' }
  | { /** Someone forgets the `nth` `@Bean` of a class. */ readonly op: 'unbean'; readonly nth: number }
  | { /** Someone adds a second implementation. */ readonly op: 'twin' }
  | { /** Someone injects one more bean. */ readonly op: 'inject'; readonly type: string }
);

const STEREOTYPE = /^@(Service|Component|Repository|Configuration)\b(\(.*\))?\s*$/m;
const BEAN = /^\s*@Bean\b(\(.*\))?\s*$/gm;

/** The file that a mutation writes, given the text of the one that it names. */
export function mutate(mutation: Mutation, text: string): [file: string, text: string] {
  const { file } = mutation;
  switch (mutation.op) {
    case 'unannotate':
      return [file, text.replace(STEREOTYPE, '')];
    case 'unbean': {
      let seen = 0;
      return [file, text.replace(BEAN, (annotation) => (seen++ === mutation.nth ? '' : annotation))];
    }
    case 'twin': {
      const name = path.basename(file, '.java');
      return [file.replace(/\.java$/, 'Twin.java'), text.replace(new RegExp(`\\b${name}\\b`, 'g'), `${name}Twin`)];
    }
    case 'inject': {
      const field = `\n  @org.springframework.beans.factory.annotation.Autowired\n  private ${mutation.type} added;\n`;
      return [file, text.replace(/\}\s*$/, `${field}}\n`)];
    }
  }
}
