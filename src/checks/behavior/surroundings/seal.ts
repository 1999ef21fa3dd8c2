// Stored output is run with made-up arguments although nobody asked for more than a snapshot, so it must leave no trace.
// This guards against accidents, and is no sandbox.
import { builtIn, type Current, refusal, replace, type Undo } from './stand-ins.js';

const FILE_CHANGES = [
  'writeFile',
  'appendFile',
  'copyFile',
  'cp',
  'rename',
  'rm',
  'rmdir',
  'unlink',
  'mkdir',
  'truncate',
  'symlink',
  'link',
  'chmod',
];
const PRINTING = ['log', 'info', 'warn', 'error', 'debug', 'trace', 'dir', 'table'];

export function seal(current: Current): Undo[] {
  const { Socket, Server } = builtIn('node:net');
  const processes = builtIn('node:child_process');
  const fs = builtIn('node:fs');
  const refuse = (what: string, owner: object, ...names: string[]): Undo[] =>
    names.map((name) =>
      replace(current, owner, name, ({ surroundings, proceed }) => {
        if (surroundings.isSealed) throw refusal(surroundings, what);
        return proceed();
      }),
    );
  return [
    ...refuse('a socket', Socket.prototype, 'connect'),
    ...refuse('a socket', Server.prototype, 'listen'),
    ...refuse('a socket', builtIn('node:dgram').Socket.prototype, 'bind', 'connect', 'send'),
    ...refuse('a child process', processes.ChildProcess.prototype, 'spawn'),
    ...refuse('a child process', processes, 'spawnSync', 'execSync', 'execFileSync'),
    ...refuse('a worker thread', builtIn('node:worker_threads'), 'Worker'),
    ...refuse(
      'a change to a file',
      fs,
      ...FILE_CHANGES,
      ...FILE_CHANGES.map((name) => `${name}Sync`),
      'createWriteStream',
    ),
    ...refuse('a change to a file', fs.promises, ...FILE_CHANGES),
    ...refuse('control of the process', process, 'exit', 'abort', 'kill', 'chdir'),
    ...PRINTING.map((name) =>
      replace(current, console, name, ({ surroundings, proceed }) => (surroundings.isSealed ? undefined : proceed())),
    ),
  ];
}
