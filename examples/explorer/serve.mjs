// Serves the page on loopback. Beside a node_modules that holds faddeeva, any static server will do.
//
// Usage: node examples/explorer/serve.mjs [port]
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

const PACKAGE = import.meta.resolve('faddeeva/package.json');
const SERVED = /^\/(?:node_modules\/faddeeva\/(dist\/\w+\/))?([\w-]+\.(html|css|js|json))$/;
const TYPES = {
  html: 'text/html',
  css: 'text/css',
  js: 'text/javascript',
  json: 'application/json',
};

const server = createServer(async (request, response) => {
  const [path] = request.url.split('?');
  try {
    const [, folder = '', name, type] = SERVED.exec(path === '/' ? '/index.html' : path);
    const body = await readFile(new URL(folder + name, folder ? PACKAGE : import.meta.url));
    response.writeHead(200, { 'Content-Type': TYPES[type] }).end(body);
  } catch {
    response.writeHead(404).end('Not found');
  }
});

server.listen(Number(process.argv[2] ?? 8080), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/`);
});
