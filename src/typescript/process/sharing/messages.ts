// The keeper (keeper.ts) is a process that lends running compilers to test workers. A worker borrows one by connecting
// to its socket, and has it for as long as it stays connected. Each side sends one line of JSON. After its line, the
// keeper passes on what the compiler writes to stderr.
import type { Socket } from 'node:net';
import { join } from 'node:path';

/** What the keeper says as it lends a compiler. */
export interface Offer {
  /** The named pipes that are the compiler's stdin and stdout. */
  readonly input: string;
  readonly output: string;
  /** What the last worker said. Without it the compiler is new, and its answer to `requestLibraries` is still unread. */
  readonly handover: Handover | undefined;
}

/** What a worker says as it gives a compiler back: the snapshots that it has left open. */
export interface Handover {
  /** The answer with which the compiler created the snapshot of its libraries. */
  readonly base: string;
  /** The ids of other snapshots, the oldest first. They stay open only so that their files stay parsed. */
  readonly parked: readonly number[];
}

/** The mode of the keeper's folder. */
export const OWNER_ONLY = 0o700;

export function socketIn(folder: string): string {
  return join(folder, 'socket');
}

export function say(socket: Socket, message: Offer | Handover): void {
  socket.write(`${JSON.stringify(message)}\n`);
}

/** The other side's line, or undefined if the connection closes before that. Whatever follows goes to `onRest`. */
export function hear<T>(socket: Socket, onRest?: (text: string) => void): Promise<T | undefined> {
  return new Promise((resolve) => {
    // The part of the line that has arrived; undefined once it is complete.
    let start: string | undefined = '';
    const onText = (text: string): void => {
      if (start === undefined) {
        onRest?.(text);
        return;
      }
      const end = text.indexOf('\n');
      if (end < 0) {
        start += text;
        return;
      }
      resolve(JSON.parse(start + text.slice(0, end)));
      start = undefined;
      if (end + 1 < text.length) onRest?.(text.slice(end + 1));
    };
    // An error closes the socket too.
    socket.on('error', () => undefined).on('close', () => resolve(undefined));
    socket.setEncoding('utf8').on('data', onText);
  });
}
