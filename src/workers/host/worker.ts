// The worker's entry point.

import { createHost } from './host.js';
import type { Request } from '../messages.js';
import { send } from '../send.js';

const receive = createHost((reply, transfer) => send(self as unknown as Worker, reply, transfer));
addEventListener('message', ({ data }: MessageEvent<Request>) => receive(data));
// The page hears of a worker's trouble only through errors that nobody catches.
addEventListener('messageerror', () => reportError(new Error('A message could not be read.')));
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
