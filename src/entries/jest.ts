import type {} from '@jest/expect';
import type { GeneratedMatchers } from '../checks/matchers/types.js';
import { SANDBOX_IMPORT, SANDBOX_REQUIRE } from '../fixture/loader/resolving/packages.js';
import { createDescribeConformance, type DescribeConformance } from '../runners/describe-conformance.js';
import { createDescribeGenerated } from '../runners/describe-generated.js';
import type { DescribeGenerated } from '../runners/describe-types.js';
import { jestRunner, registerWithJest } from '../runners/jest.js';

export * from './core.js';

declare global {
  namespace jest {
    interface Matchers<R, T> extends GeneratedMatchers<R, T> {}
  }
}

declare module '@jest/expect' {
  interface Matchers<R, T> extends GeneratedMatchers<R, T> {}
}

/** Set by the bundler: a test gets its packages in the way that it got this file. */
declare const IS_COMMONJS: boolean;

registerWithJest(IS_COMMONJS ? SANDBOX_REQUIRE : SANDBOX_IMPORT);

/**
 * Opens a suite, and compiles the fixture once before its tests. Without a body, it declares the fixture for the
 * enclosing suite.
 *
 * @example
 * describeGenerated(generator, { 'schema.json': schema }, (result) => {
 *   it('parses', () => expect(result.module.parse('1')).toBe(1));
 * });
 */
export const describeGenerated: DescribeGenerated = createDescribeGenerated(jestRunner);

/**
 * Tests a generator on the built-in cases of its input format, with a test for each family of cases.
 *
 * @example
 * describeConformance(generator, { format: 'openapi-3.1' });
 */
export const describeConformance: DescribeConformance = createDescribeConformance(jestRunner);
