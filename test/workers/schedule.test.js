import { expect } from '@open-wc/testing';
import { PRIORITY } from '../../src/workers/pool/job.ts';
import { PoolWorker } from '../../src/workers/pool/pool-worker.ts';
import { schedule } from '../../src/workers/pool/schedule.ts';
import { until } from '../support/waiting.js';

const { inView, outOfView, nextFrame } = PRIORITY;
const opened = [];
afterEach(() => opened.splice(0).forEach((worker) => worker.close()));

/** Real workers before a queue. Their replies are ignored: a job ends when the test says so. */
function createColdPool(count) {
  const events = { onReply() {}, onFailure() {} };
  const active = Array.from({ length: count }, () => new PoolWorker('embedded', events, () => {}));
  opened.push(...active);
  const queue = new Set();
  let lastId = 0;
  return {
    workers: active,
    add(priority, cost, { waitedMs = 0, image = -lastId - 1 } = {}) {
      const task = { inputs: [{ image }], steps: [], output: {} };
      const submittedAt = performance.now() - waitedMs;
      const job = { id: ++lastId, task, cost, priority: () => priority, submittedAt, provided: new Map() };
      queue.add(job);
      return job;
    },
    /** The jobs that start. */
    dispatch() {
      const started = [];
      schedule(queue, { active, add: () => undefined }, (job, worker) => {
        queue.delete(job);
        worker.run(job, []);
        started.push(job);
      });
      return started;
    },
    finish: (job) => active.forEach((worker) => worker.forget(job)),
  };
}

async function createStartedPool(count) {
  const pool = createColdPool(count);
  await until(() => pool.workers.every((worker) => worker.hasStarted));
  return pool;
}

async function createPool(count) {
  const pool = await createStartedPool(count);
  for (const worker of pool.workers) worker.isWarm = true;
  return pool;
}

const repeat = (count, make) => Array.from({ length: count }, make);

describe('the schedule', () => {
  it("starts what is in view, then what is not, then an animation's frames", async () => {
    const pool = await createPool(1);
    const [frame, hidden, seen] = [nextFrame, outOfView, inView].map((priority) => pool.add(priority, 100));
    for (const job of [seen, hidden, frame]) {
      expect(pool.dispatch()).to.eql([job]);
      pool.finish(job);
    }
  });

  it('feeds nothing ahead that is out of view, until what is in view is done', async () => {
    const pool = await createPool(2);
    const hidden = repeat(10, () => pool.add(outOfView, 1));
    const seen = pool.add(inView, 1);
    expect(pool.dispatch()).to.eql([seen, hidden[0]]);
    pool.finish(seen);
    expect(pool.dispatch()).to.eql(hidden.slice(1));
  });

  it('keeps the place of a job in view while its content is copied', async () => {
    const pool = await createPool(1);
    const hidden = repeat(10, () => pool.add(outOfView, 1));
    const seen = Object.assign(pool.add(inView, 1), { awaitsContent: true });
    expect(pool.dispatch()).to.eql([hidden[0]]);
    seen.awaitsContent = false;
    expect(pool.dispatch()).to.eql([seen]);
  });

  it('gives each worker one heavy job at a time', async () => {
    const pool = await createPool(2);
    const jobs = repeat(10, () => pool.add(inView, 100));
    expect(pool.dispatch()).to.eql(jobs.slice(0, 2));
    pool.finish(jobs[1]);
    expect(pool.dispatch()).to.eql([jobs[2]]);
  });

  it('gives a worker many light jobs at once, but not all', async () => {
    const pool = await createPool(1);
    repeat(500, () => pool.add(inView, 0.25));
    expect(pool.dispatch().length).to.be.within(100, 200);
  });

  for (const [state, create] of Object.entries({
    'is still starting': createColdPool,
    'has given no result yet': createStartedPool,
  })) {
    it(`gives a worker that ${state} only one`, async () => {
      const pool = await create(1);
      repeat(5, () => pool.add(inView, 0.25));
      expect(pool.dispatch()).to.have.length(1);
    });
  }

  it('has room for a new picture of any cost beside all the frames that it takes', async () => {
    for (const cost of [0.1, 5, 500]) {
      const pool = await createPool(1);
      repeat(50, () => pool.add(nextFrame, 4));
      pool.dispatch();
      const still = pool.add(inView, cost);
      expect(pool.dispatch()).to.eql([still]);
    }
  });

  it('runs a job whose worker has died alone, even beside a far lighter one', async () => {
    const pool = await createPool(1);
    const retried = Object.assign(pool.add(inView, 100), { hasLostWorker: true });
    const light = pool.add(inView, 1);
    expect(pool.dispatch()).to.eql([retried]);
    pool.finish(retried);
    expect(pool.dispatch()).to.eql([light]);
  });

  for (const [name, priority] of Object.entries({ outOfView, nextFrame })) {
    it(`lets an overdue job of the priority ${name} in, though jobs in view keep coming to its worker`, async () => {
      const pool = await createPool(1);
      const waiting = pool.add(priority, 100, { waitedMs: 2000, image: 1 });
      const order = [];
      for (let turn = 0; turn < 10; turn++) {
        pool.add(inView, 100, { image: 1 });
        order.push(...pool.dispatch());
        pool.finish(order.at(-1));
      }
      expect(order.indexOf(waiting)).to.be.within(1, 9);
    });
  }
});
