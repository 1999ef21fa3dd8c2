import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { PAGES } from '../support/docs.js';
import { REPOSITORY } from '../support/folders.js';

const anchorsOf = (page) =>
  Array.from(PAGES[page].matchAll(/^#+ (.*)/gm), ([, title]) => title.toLowerCase().replaceAll(' ', '-'));

it.each(Object.keys(PAGES))('has working links in %s', (page) => {
  const broken = Array.from(
    PAGES[page].replace(/^```[\s\S]*?^```$/gm, '').matchAll(/\]\(([\w./#-]+)\)/g),
    ([, link]) => link,
  ).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? posix.join(page, '..', path) : page;
    return !existsSync(`${REPOSITORY}/${target}`) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

it('lists every page in the README', () => {
  expect(Object.keys(PAGES).filter((page) => !PAGES['README.md'].includes(`(${page})`))).toEqual(['README.md']);
});
