// wrangler.toml puts this in place of `node:module`, which HiGHS imports only under Node, so that bundling does not warn.
export {};
