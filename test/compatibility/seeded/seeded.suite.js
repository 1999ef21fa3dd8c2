// Runs in a project that has the generators installed, and leaves its findings in findings.json.
import { readFileSync, writeFileSync } from 'node:fs';
import { createClient } from '@hey-api/openapi-ts';
import { generate } from 'ts-to-zod';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { compile, onDisk } from 'vitest-environment-generated';
import { builderProcessor } from './builder/processor.js';
import { EDITS } from './edits.js';

const fixture = (name) => ({ [name]: readFileSync(new URL(name, import.meta.url), 'utf8') });

const SUBJECTS = {
  'ts-to-zod': [
    ({ sources }) => generate({ sourceText: sources['shop.ts'] }).getZodSchemasFile('./shop.js'),
    fixture('shop.ts'),
  ],
  'hey-api': [
    onDisk(({ dir }) => createClient({ input: `${dir}/api.json`, output: `${dir}/client`, logs: { level: 'silent' } })),
    fixture('api.json'),
  ],
  builder: [builderProcessor, fixture('people.ts')],
};

const findings = { flagged: [], missed: [] };
afterAll(() => writeFileSync('findings.json', JSON.stringify(findings)));

describe.each(Object.keys(SUBJECTS))('%s', (name) => {
  const [generator, sources] = SUBJECTS[name];
  let reference;
  beforeAll(async () => {
    reference = await compile(generator, sources);
  }, 60_000);

  // It must compile, so that nothing but the comparison can find the change.
  async function edited(text, replacement) {
    const files = reference.files;
    const path = Object.keys(files).find((each) => files[each].replace(text, replacement) !== files[each]);
    expect(path, `the file with ${text}`).toBeDefined();
    const result = await compile(() => ({ ...files, [path]: files[path].replace(text, replacement) }), sources);
    expect(result).toCompile();
    return result;
  }

  it.each(EDITS[name].bugs)('is given %s', async (title, text, replacement) => {
    const result = await edited(text, replacement);
    // Negated, the matcher passes only on a difference, and not on what it could not compare.
    const isFlagged = await expect(result)
      .not.toBehaveLike(reference)
      .then(
        () => true,
        () => false,
      );
    findings[isFlagged ? 'flagged' : 'missed'].push(`${name}: ${title}`);
  });

  it.each(EDITS[name].refactorings)('behaves the same with %s', async (_, text, replacement) => {
    await expect(await edited(text, replacement)).toBehaveLike(reference);
  });
});
