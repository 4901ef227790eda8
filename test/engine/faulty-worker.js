// The real worker, except that some file names make it misbehave or describe itself.
import { existsSync, writeFileSync } from 'node:fs';
import '../../dist/runners/processes/worker.js';

const send = process.send.bind(process);
let blobsReceived = 0;
let path;
let root;

process.prependListener('message', (request) => {
  blobsReceived += request.blobs?.size ?? 0;
  path = request.target?.path;
  if (path?.endsWith('Crash.cs')) process.kill(process.pid, 'SIGKILL');
  root ??= request.source?.listing?.root;
  if (path?.endsWith('CrashOnce.cs') && !existsSync(`${root}/crashed`)) {
    writeFileSync(`${root}/crashed`, '');
    process.kill(process.pid, 'SIGKILL');
  }
  while (path?.endsWith('Hang.cs'));
});

process.send = (reply, callback) => {
  if (path !== 'Spy.cs' || !reply.analysis) return send(reply, callback);
  const reason = JSON.stringify({ pid: process.pid, variables: Object.keys(process.env), blobsReceived });
  return send({ ...reply, analysis: { findings: [], problems: [], skipped: [{ path, reason }] } }, callback);
};
