// Each of these must fail under every runner, with the message in ../failures.ts.
module.exports = ({ it, expect, generated: { compile, contract, describeConformance, describeGenerated } }) => {
  describeGenerated(
    () => 'export const size: number = "large";',
    {},
    (result) => {
      it('type error', () => expect(result).toCompile());
      it('other error', () => expect(result).toFailCompilationWith({ code: 2304 }));
      it('empty query', () => expect(result).not.toFailCompilationWith(''));
    },
  );

  describeGenerated(
    () => 'export const size = 1;',
    {},
    (result) => {
      const wrong = contract('is two', "import { size } from './generated.js';\nexpect(size).toBe(2);");
      it('broken contract', () => expect(result).toSatisfyContract(wrong));
      it('forgotten await', () => {
        expect(result).toSatisfyContract(wrong);
      });
      it('unknown export', () => result.module.sise);
    },
  );

  it('crash', async () => expect(await compile(() => null.length, {})).toFailCompilationWith('length'));

  describeConformance(({ sources }) => sources['schema.ts'].replace('= 0', '= 1'), {
    format: 'typescript',
    only: ['const/zero'],
  });
};
