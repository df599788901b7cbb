import assert from 'node:assert/strict';
import { assertProblems, fixTitles } from '../../support/fixture';
import { APPLICATION, javaFile } from '../../support/shop';

const beans = (body: string) => APPLICATION + javaFile('Beans', body);

describe('scope-mismatch', () => {
  const misspelt = beans(`
@Component @Scope("Prototype") class Draft {}
                                     ^^^^^ error scope-mismatch: Did you mean \`prototype\`?
@Service class Editor { Editor(Draft draft) {} }`);

  it('suggests the scope that was meant', () => assertProblems(misspelt));

  it('offers that scope although a singleton will then keep the prototype', async () => {
    assert.match((await fixTitles(misspelt)).join(), /prototype/);
  });

  it('warns of a prototype that a singleton keeps', () =>
    assertProblems(
      beans(`
@Component @Scope("prototype") class Draft {}
@Service class Editor { Editor(Draft draft) {} }
                                     ^^^^^ warning scope-mismatch: keeps one instance`),
    ));
});
