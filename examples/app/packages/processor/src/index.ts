import { Page } from '@example/annotations';
import { type ClassElement, code, defineProcessor, literal, value } from 'vitest-environment-generated/processor';

/** Writes one table of all pages. */
export default defineProcessor({
  name: 'routes',
  annotations: [Page],
  init: () => new Map<string, ClassElement>(),
  process(round, pages) {
    for (const page of round.elementsAnnotatedWith(Page)) {
      const { path } = page.annotation(Page);
      const other = pages.get(path);
      if (other) round.messager.error(`${other.name} has the path ${path} already`, page);
      else if (page.allMembers.some(({ name }) => name === 'render')) pages.set(path, page);
      else round.messager.error('A page needs a render() method', page);
    }
    if (!round.isLast || round.errorRaised) return;
    const routes = [...pages].sort(([a], [b]) => (a < b ? -1 : 1));
    round.filer.createSource(
      'src/generated/routes.ts',
      code`
        export const routes = new Map<string, () => string>([
          ${routes.map(([path, page]) => code`[${literal(path)}, () => new ${value(page)}().render()],`)}
        ]);
      `,
      [...pages.values()],
    );
  },
});
