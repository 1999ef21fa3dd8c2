// 2,000 fixtures in one worker: each must cost the same, and memory must level off in both processes.
import { measure } from './measure.js';
import { write } from './project.js';

const TEST = `
  import { expect, it } from 'vitest';
  import { compile } from 'vitest-environment-generated';
  import { memoryOf } from ${JSON.stringify(new URL('./measure.js', import.meta.url).href)};
  import { builderProcessor } from '../builder/processor.ts';
  import { validators, WORK } from '../work/fixtures.js';

  it('lasts', async () => {
    for (let id = 0; id < 2000; ) {
      const start = performance.now();
      do {
        const [work, generator] = id % 2 ? [WORK.builder, builderProcessor] : [WORK.function, validators];
        expect(work.holds((await compile(generator, work.sources(id))).module, id)).toBe(true);
      } while (++id % 400);
      const each = (performance.now() - start) / 400;
      // Left alone, V8 lets garbage pile up for thousands of fixtures, which would look like a leak.
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      const worker = memoryOf(process.pid, false);
      console.log('|', [id, each.toFixed(1), worker.toFixed(0), (memoryOf(process.pid) - worker).toFixed(0)].join(' | '), '|');
    }
  }, 600_000);
`;

export async function benchEndurance(project) {
  write(project, { 'endurance/run.test.js': TEST });
  const { output } = await measure(
    ['node_modules/vitest/vitest.mjs', 'run', '--environment', 'generated', '--execArgv=--expose-gc', 'endurance/'],
    project,
  );
  console.log(
    '\n### 2,000 fixtures in one worker\n\n| Fixtures so far | Each (ms) | Worker (MB) | Compiler (MB) |\n| --: | --: | --: | --: |',
  );
  console.log(output.match(/^\|.*/gm).join('\n'));
}
