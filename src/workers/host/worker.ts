// The worker's entry point.

import { attempt } from '../../base/failure.js';
import type { Request } from '../messages.js';
import { checkReadBack } from '../read-back.js';
import { send } from '../send.js';
import { Host } from './host.js';

const host = new Host((reply, transfer) => send(self, reply, transfer));
addEventListener('message', ({ data }: MessageEvent<Request>) => {
  host.receive(data);
  // A worker's first canvas is slow, so it is made while the kernels compile. A failure shows again in the first read.
  if (data.type === 'start') attempt(checkReadBack);
});
// Only an uncaught error reaches the page, so these two failures are reported as one.
addEventListener('messageerror', () => reportError(new Error('A message could not be read.')));
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
