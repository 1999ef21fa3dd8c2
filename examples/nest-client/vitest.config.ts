import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { environment: 'generated', testTimeout: 60_000 } });
