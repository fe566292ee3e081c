import { EFFECT_JOBS } from '../effect-jobs.js';
import { SIDE } from '../kernel-jobs.js';
import { figure, table } from '../markdown.js';

const PAGE = '/test/bench/pages/effects.js';

function nameOf({ effect, mask, maskSide, tableSide }) {
  const input = mask ? `\`${mask}\`` : maskSide ? `a mask of ${maskSide}²` : tableSide && `a table of ${tableSide}³`;
  return `\`${effect}\`${input ? ` with ${input}` : ''}`;
}

async function timeFunction(page, runs) {
  const [here, hereWithout, inWorker, inWorkerWithout, copy] = await page.call(PAGE, 'runFunctionJob', runs);
  const row = (name, ms, without) => [name, figure(without), figure(ms), figure((ms - without) / copy)];
  return [
    `An empty \`pixels\` function between two of \`blur(2)\`, in ms. A copy of the picture by \`slice()\` takes ${figure(copy)}.`,
    table(
      ['', 'without it', 'with it', 'copies added'],
      [row('`applyEffect`', here, hereWithout), row('`Picture`', inWorker, inWorkerWithout)],
    ),
  ];
}

/** Masks, tables and the effects that CSS lacks, each against a plainer effect. */
export default async function effects({ openPage, options }) {
  const page = await openPage();
  const rows = [];
  for (const job of EFFECT_JOBS.filter((job) => options.wants(nameOf(job)))) {
    console.error(`Timing ${nameOf(job)}`);
    const [ms, yardstickMs] = await page.call(PAGE, 'runEffectJob', job, options.runs);
    const yardstick = `\`${job.yardstick}\`, ${figure(yardstickMs)}`;
    rows.push([nameOf(job), figure(ms), yardstick, `${figure(ms / yardstickMs)}×`, job.most ? `${job.most}×` : '']);
  }
  const functionLines = options.wants('pixels') ? await timeFunction(page, options.runs) : [];
  await page.close();
  return [
    '## Masks and effects',
    `\`applyEffect\` on one thread, on ${SIDE}×${SIDE} opaque noise over a chequerboard. Times are medians of ${options.runs} runs in ms, taken in turn.`,
    table(['job', 'ms', 'against', 'ratio', 'aim: at most'], rows),
    ...functionLines,
  ].join('\n\n');
}
