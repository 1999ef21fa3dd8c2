import { REPOSITORY, read, treeOf } from './folders.js';

/** The manual's pages by path. */
export const PAGES = {
  'README.md': read(REPOSITORY, 'README.md'),
  'CONTRIBUTING.md': read(REPOSITORY, 'CONTRIBUTING.md'),
  ...Object.fromEntries(Object.entries(treeOf(REPOSITORY, 'docs/')).filter(([path]) => path.endsWith('.md'))),
};

export const blocksOf = (page: string, language = '\\w+') =>
  Array.from(PAGES[page].matchAll(new RegExp(`^\`{3}${language}\\n([^]*?)^\`{3}$`, 'gm')), ([, text]) => text);

/** The code blocks that start with a file's name. */
export const filesOf = (page: string) =>
  Object.fromEntries(
    blocksOf(page).flatMap((text) => {
      const name = /^\/\/ (\S+\.\w+)\n/.exec(text)?.[1];
      return name ? [[name, text]] : [];
    }),
  );
