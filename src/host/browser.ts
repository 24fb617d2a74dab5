// The host in a browser or a sandboxed renderer. The build puts it in the place of node.ts.
import type { Host } from './host';

export const host: Host = {
  forcedBackend: undefined,
  poolSize: 1,

  loadAddon: () =>
    'A browser or a sandboxed renderer cannot load the native addon. ' +
    'In Electron, call the package from the main process or a utility process for SIMD speed.',

  // The fallback is the only choice here, and so no cause for a warning.
  warn: () => undefined,

  cpuLimit: () => 1,

  // A message, since a browser delays nested timers by 4 ms.
  nextTurn: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      (port1 as unknown as { onmessage: () => void }).onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(undefined);
    }),

  decodeBase64(text, into) {
    const bytes = atob(text);
    for (let i = 0; i < into.length; i++) into[i] = bytes.charCodeAt(i);
  },
};
