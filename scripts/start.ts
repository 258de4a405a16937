import { build } from './build.ts';
import { serveLocally } from './local-server.ts';
import { PORT, STORAGE, serve } from './serving.ts';

build();
await serve('start', async () => (await serveLocally({ port: PORT, onLog: console.log, storage: STORAGE })).url);
