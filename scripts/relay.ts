import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export const LOOPBACK: string = '127.0.0.1';

export interface Relay {
  port: number;
  close: () => void;
}

/**
 * Stands where Cloudflare's edge does, and like it tells the Worker when a client has left. By itself workerd notices
 * only a connection that is reset, not one that is closed, and would go on solving for nobody.
 */
export async function relay(port: number, workerPort: number): Promise<Relay> {
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (client) => {
    const worker = connect({ port: workerPort, host: LOOPBACK, noDelay: true });
    const leave = (): void => {
      clients.delete(client);
      if (!worker.destroyed) worker.resetAndDestroy();
    };
    clients.add(client);
    client.on('end', leave).on('close', leave).on('error', leave);
    // A client that is still sending must be able to finish, or it may never read its refusal.
    worker.on('error', () => {}).on('close', () => client.end().resume());
    client.pipe(worker, { end: false }).pipe(client, { end: false });
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    close: () => {
      server.close();
      for (const client of clients) client.destroy();
    },
  };
}
