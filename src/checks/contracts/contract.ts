import { types } from 'node:util';
import { check, isText, misuse, TEXT, wrongArgument } from '../../base/diagnostics/misuse.js';
import type { Compilation, Namespace } from '../../fixture/pipeline/compilation.js';

/** Throws, rejects or returns `false` to fail. */
export type ContractFunction<Module = Namespace> = (module: Module, compilation: Compilation<Module>) => unknown;

/** Something that generated code must do; see {@link contract}. */
export interface Contract<Module = Namespace> {
  readonly kind: 'contract';
  readonly name: string;
  /** Never there. It lets the compilation that a contract is given to supply the type of its module. */
  '~module'?(module: Module): void;
}

export interface DefinedContract extends Contract {
  readonly body: string | ContractFunction;
}

export type Contracts<Module = Namespace> = Contract<Module> | readonly Contracts<Module>[];

/**
 * A test for code that does not exist yet. As text, it is a module in the fixture's root that is type-checked
 * against the output and then run, with `expect` in scope. As a function, it gets the compilation's exports.
 *
 * @example
 * contract('orders by age', `
 *   import { Person } from './person.js';
 *   import { PersonComparator } from './person.comparator.js';
 *   expect(new PersonComparator().compare(new Person(1), new Person(2))).toBe(-1);
 * `)
 */
export function contract<Module = Namespace>(name: string, body: string | ContractFunction<Module>): Contract<Module> {
  check("A contract's name", name, TEXT);
  check(`The body of the contract "${name}"`, body, [
    'source text or a function that is not a generator',
    (value) => isText(value) || (typeof value === 'function' && !types.isGeneratorFunction(value)),
  ]);
  const defined: DefinedContract = { kind: 'contract', name, body: body as DefinedContract['body'] };
  return Object.freeze(defined) as Contract<Module>;
}

export function isContract(value: unknown): value is DefinedContract {
  return (value as Contract | undefined)?.kind === 'contract' && 'body' in (value as Contract);
}

export function listContracts(what: string, contracts: unknown): DefinedContract[] {
  const all: unknown[] = [contracts].flat(Infinity);
  if (all.length === 0) throw misuse(`${what} is an empty list, which would check nothing.`);
  return all.map((each) => {
    if (!isContract(each)) throw wrongArgument(what, 'the result of contract(…), or an array of those', each);
    return each;
  });
}
