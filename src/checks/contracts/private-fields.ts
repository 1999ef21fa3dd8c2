import type { Runtime } from 'node:inspector';
import { mainGlobal } from '../../typescript/process/load.js';

const HANDOVER = '__vitestEnvironmentGeneratedHandover';

/** An object's `#private` fields by name. Only the inspector sees them; within one thread it answers at once. */
export function privateFieldsOf(object: object): [name: string, value: unknown][] {
  const global = mainGlobal();
  const session = new (global.process.getBuiltinModule('node:inspector').Session)();
  const ask = <T>(method: string, parameters: object): T => {
    let answer: unknown;
    session.post(method, parameters, (_, result) => {
      answer = result;
    });
    return answer as T;
  };
  const handover: unknown[] = [object];
  Reflect.set(global, HANDOVER, handover);
  session.connect();
  try {
    const idOf = (expression: string): string | undefined =>
      ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression }).result.objectId;
    const { privateProperties = [] } = ask<{ privateProperties?: { name: string; value?: Runtime.RemoteObject }[] }>(
      'Runtime.getProperties',
      { objectId: idOf(`${HANDOVER}[0]`), ownProperties: true },
    );
    const fields = privateProperties.filter(({ value }) => value);
    ask('Runtime.callFunctionOn', {
      objectId: idOf(HANDOVER),
      functionDeclaration: 'function (...values) { this.push(...values); }',
      arguments: fields.map(({ value }) => value),
    });
    return fields.map(({ name }, index) => [name, handover[index + 1]]);
  } finally {
    session.disconnect();
    Reflect.deleteProperty(global, HANDOVER);
  }
}
