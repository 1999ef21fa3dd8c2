// One call of generated code, and all that can be seen of it.
import { describeThrown } from '../../base/diagnostics/crash.js';
import { clip } from '../../base/diagnostics/wording.js';
import type { Making } from '../../fixture/values/recipes/recipe.js';
import { labelled, Observer, type Seen } from './observe.js';
import type { Side } from './side.js';
import type { Located } from './targets.js';
import { NEVER_SETTLES, World } from './world.js';

/** A protobuf encoder returns a library's writer, which stands for the bytes that it gives when it is finished. */
function finished(result: unknown, { hiddenMembers }: Side): unknown {
  const { finish, constructor: made } = Object(result);
  const isWriter = typeof finish === 'function' && /Writer$/.test(made?.name) && !hiddenMembers.has(made.name);
  return isWriter ? finish.call(result) : result;
}

interface Performed {
  readonly seen: Seen;
  readonly result?: unknown;
  readonly failure?: string;
}

/** `act` returns the result and the arguments. `receiver` is the object whose method it calls. */
export async function perform(
  act: (making: Making) => [unknown, unknown[]],
  { modules }: Located,
  status: number,
  receiver: unknown,
): Promise<Performed> {
  const world = new World(status);
  const observer = new Observer(modules.side);
  const callbacks: Seen[] = [];
  const onCallback = (given: unknown[]): void => void callbacks.push(observer.see(given));
  let result: unknown;
  let given: unknown[] = [];
  let ending: Seen;
  let failure: string | undefined;
  try {
    const settled = await world.run(async () => {
      const [returned, made] = act({ classAt: modules.classAt, onCallback });
      given = made;
      const isPromise = Object.prototype.toString.call(returned) === '[object Promise]';
      result = finished(isPromise ? await returned : returned, modules.side);
      await observer.read(result);
      return isPromise;
    });
    failure = settled === NEVER_SETTLES ? 'it never settled' : undefined;
    ending = failure
      ? labelled('never settles')
      : labelled(settled ? 'resolves with' : 'returns', [['result', observer.see(result)]]);
  } catch (error) {
    [ending, failure] = [observer.seeThrown(error), `it threw ${clip(describeThrown(error), 150)}`];
  }
  await world.finishRequests();
  const requests = await Promise.all(world.requests.map((request) => observer.seeRequest(request)));
  const seen = labelled('', [
    ['requests', labelled('[]', requests.entries())],
    ['ending', ending],
    ['arguments', observer.see(given)],
    ['state', observer.see(receiver)],
    ['callbacks', labelled('[]', callbacks.entries())],
  ]);
  return { seen, result, ...(failure && { failure }) };
}
