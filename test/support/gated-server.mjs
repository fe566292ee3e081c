import { once } from 'node:events';
import { createServer, get } from 'node:http';

/**
 * Stands before a server on loopback. `hold(pattern)` keeps the replies for matching paths back, until the function
 * that it returns is called. `paths` lists what reaches it past the browser's cache. `headersFor(path)` adds to a reply's.
 */
export async function startGate(origin, headersFor = () => ({})) {
  const paths = [];
  const gates = new Map();
  const server = createServer(async (request, response) => {
    paths.push(request.url);
    for (const [pattern, opened] of gates) if (pattern.test(request.url)) await opened;
    const forward = (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, { ...headersFor(request.url), ...reply.headers }));
    get(origin + request.url, { headers: request.headers }, forward).on('error', () => response.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    paths,
    hold(pattern) {
      let open;
      gates.set(pattern, new Promise((resolve) => (open = resolve)));
      return () => (gates.delete(pattern), open());
    },
    close: () => server.close().closeAllConnections(),
  };
}
