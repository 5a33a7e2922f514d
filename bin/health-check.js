// For a container without curl: `node health-check.js PORT` exits with 0 if the server on this machine is ready.
import http from 'node:http';
import https from 'node:https';

// A server's certificate does not name the loopback address, and nothing secret is sent.
const request = {
  host: '127.0.0.1',
  port: process.argv[2] ?? 4700,
  path: '/api/health',
  rejectUnauthorized: false,
};

const isReady = (protocol) =>
  new Promise((resolve) => {
    protocol
      .get({ ...request, signal: AbortSignal.timeout(4000) }, ({ statusCode }) => resolve(statusCode === 200))
      .on('error', () => resolve(false));
  });

process.exit((await isReady(http)) || (await isReady(https)) ? 0 : 1);
