import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { runInOwnHost } from './compiler-process.js';

/**
 * Global set-up: lets all test files use one compiler host, since a new one is slow until its code is compiled.
 * The host runs whatever it is sent, so its socket lies in a folder that only this user can enter.
 */
export async function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'initlint-socket-'));
  const path = join(folder, 'compiler');
  const server = createServer({ allowHalfOpen: true }, serve).listen(path);
  await once(server, 'listening');
  process.env.COMPILER_SOCKET = path;
  return () => {
    server.close();
    rmSync(folder, { recursive: true, force: true });
  };
}

/** A connection carries one job and its answer. */
function serve(socket: Socket) {
  let request = '';
  socket.setEncoding('utf8').on('data', (chunk) => (request += chunk));
  socket.on('end', async () => {
    try {
      socket.end(JSON.stringify({ outcome: await runInOwnHost(JSON.parse(request)) }));
    } catch (error) {
      socket.end(JSON.stringify({ error: String(error) }));
    }
  });
  // A test that has timed out no longer listens.
  socket.on('error', () => undefined);
}

/** False outside a test run, as in a script. */
export const hasSharedHost = () => process.env.COMPILER_SOCKET !== undefined;

export async function runInSharedHost(job: object): Promise<unknown> {
  const socket = connect(process.env.COMPILER_SOCKET!).end(JSON.stringify(job));
  const { outcome, error } = (await json(socket)) as { outcome?: unknown; error?: string };
  if (error !== undefined) throw new Error(error);
  return outcome;
}
