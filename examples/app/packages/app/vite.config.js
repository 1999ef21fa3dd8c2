import { defineConfig } from 'vite';
import generated from 'vitest-environment-generated/vite';

export default defineConfig({
  plugins: [generated()],
  build: { outDir: 'bundle', minify: false, lib: { entry: 'src/main.ts', formats: ['es'], fileName: 'main' } },
});
