import assert from 'node:assert/strict';
import { problemsOfCase } from '../../cases/judge-case';

describe('duplicate-bean, for a repository that is found twice', () => {
  it('names the overlapping packages', async () => {
    const [problem, ...others] = await problemsOfCase('registrars/jpa-nested-application');
    assert.deepEqual(others, []);
    assert.match(problem.message, /`books` is registered more than once, .* `app` and `app.shelf` overlap/);
    assert.match(problem.location.file, /Books\.java$/);
  });
});
