export { lanAddresses } from './addresses.js';
export { type RunningServer, type ServerOptions, startServer } from './start-server.js';
