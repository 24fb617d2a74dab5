import { afterEach } from 'vitest';

// Vitest gives up on a worker whose event loop has had no turn for a minute.
afterEach(() => new Promise((resolve) => setImmediate(resolve)));
