import { expect, it } from 'vitest';
import { largePaths } from '../../bench/work/large-paths.js';
import { failureOf, generated } from '../support/fixtures.js';

it('finds the one `any` in three megabytes of OpenAPI types', async () => {
  const output = largePaths(2301, 'any');
  expect(output.length).toBeGreaterThan(3e6);
  const result = await generated(output, {}, { 'right.ts': largePaths(2301).replace('paths', 'rightPaths') });
  expect(await failureOf(() => expect(result).toExposeNoAny())).toContain(
    'in 1 place:\n\n  components.schemas.Thing2300.extra[string]\n',
  );
  expect(await failureOf(() => expect(result).toHaveType('paths', 'rightPaths'))).toContain(
    "differ at paths['/things2300/{id}'].get.responses['200'].content['application/json'].extra[string]",
  );
});
