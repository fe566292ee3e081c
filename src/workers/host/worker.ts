// The worker's entry point.

import type { Request } from '../messages.js';
import { send } from '../send.js';
import { Host } from './host.js';

const host = new Host((reply, transfer) => send(self, reply, transfer));
addEventListener('message', ({ data }: MessageEvent<Request>) => host.receive(data));
// Only an uncaught error reaches the page, so these two failures are reported as one.
addEventListener('messageerror', () => reportError(new Error('A message could not be read.')));
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
