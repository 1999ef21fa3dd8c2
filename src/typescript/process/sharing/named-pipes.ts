import { closeSync, constants, openSync } from 'node:fs';

/** Opens one end of a named pipe, without waiting for the other end to be opened, which may never happen. */
export function openPipe(path: string, end: 'r' | 'w'): number {
  const bothEnds = openSync(path, constants.O_RDWR);
  try {
    return openSync(path, end === 'r' ? constants.O_RDONLY : constants.O_WRONLY);
  } finally {
    closeSync(bothEnds);
  }
}
