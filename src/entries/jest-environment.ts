import { createJestEnvironment, type JestEnvironment } from '../runners/jest-environment.js';

/** What `testEnvironment: 'vitest-environment-generated/jest-environment'` loads. */
const environment: JestEnvironment = createJestEnvironment();
export default environment;
