// What `require('vitest-environment-generated')` finds: Vitest itself cannot be required.
throw new Error(
  "'vitest-environment-generated' is for Vitest, and must be imported as an ES module. " +
    "Under Jest use 'vitest-environment-generated/jest', and without a runner 'vitest-environment-generated/core'.",
);
