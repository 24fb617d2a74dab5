// Starts examples/server.ts in a process of its own, on a free port of loopback.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

export async function startExampleServer(
  ...flags: string[]
): Promise<{ origin: string; stop: () => void }> {
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/server.ts', '0', ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const origin of createInterface(child.stdout)) {
    return { origin, stop: () => void child.kill() };
  }
  throw new Error('The example server did not start');
}
