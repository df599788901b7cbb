import assert from 'node:assert/strict';
import { until } from '../until';
import { appears, applyFix, diagnostics, fileIn, goes, quickFixes, show, textOf } from './editor';

describe('NestJS', () => {
  const dogs = () => fileIn('kennel', 'src/dogs.service.ts');

  it('has a fault in a file that was never opened', async () => {
    assert.match((await appears(dogs(), 'missing-bean')).message, /FoodService/);
  });

  it('has it from the tsserver plugin, once, when the file is open, and its fix applies', async () => {
    await show(dogs());
    // The server's code is an object with a link; the plugin's is a bare string.
    const diagnostic = await until('the plugin alone to report', () => {
      const found = diagnostics(dogs(), 'missing-bean');
      return found.length === 1 && typeof found[0]!.code === 'string' && found[0];
    });
    const titles = (await quickFixes(dogs(), diagnostic)).map(({ title }) => title);
    assert.deepEqual(titles, [...new Set(titles)]);

    await applyFix(dogs(), diagnostic, /FoodService.*AppModule/);
    assert.match(await textOf(fileIn('kennel', 'src/app.module.ts')), /providers: \[DogsService, FoodService\]/);
    await goes(dogs(), 'missing-bean');
  });
});
