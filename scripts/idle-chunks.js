// Node takes about a millisecond to find and link each ES module, also one that has no code of its own.

/** The bundler's helpers, of which this package needs none. */
const EMPTY = /^(import "node:\w+";\s*)*export \{\};\s*$/;
/** What stands for a lazily imported file that has gone into a larger chunk. */
const PASSES_ON = /^export \{ [\w, ]+ \} from "\.\/([^"]+)";\s*$/;

/** A plugin that leaves such chunks out. */
export const withoutIdleChunks = () => ({
  name: 'without-idle-chunks',
  generateBundle(_, files) {
    const chunks = Object.values(files).filter(({ type }) => type === 'chunk');
    for (const { code, fileName } of chunks.filter(({ isEntry }) => !isEntry)) {
      const target = PASSES_ON.exec(code)?.[1];
      if (!target && !EMPTY.test(code)) continue;
      const [from, to] = target ? [`"./${fileName}"`, `"./${target}"`] : [`import "./${fileName}";\n`, ''];
      for (const chunk of chunks) chunk.code = chunk.code.replaceAll(from, to);
      delete files[fileName];
    }
  },
});
