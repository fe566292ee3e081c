// The one pool of workers that all pictures share, and the queue before it.

import { PictureError } from '../../base/picture-error.js';
import { abortable, asPictureError } from '../../base/failure.js';
import { type Delivery, type Job, nextId, type Order } from './job.js';
import type { Place } from './link.js';
import { Member } from './member.js';
import type { Reply } from '../messages.js';
import { changeSettings, type Configuration, settings } from '../../base/settings.js';
import { WORTH_SHARING_MS } from '../host/shared-filter.js';

/** A job this many times lighter than all that a worker is doing may run beside them. */
const OVERTAKE_RATIO = 4;

const members = new Set<Member>();
const queue = new Set<Job>();
/** Where a host can run, best first. One that fails to start is struck off. */
let places: Place[] = ['embedded', 'page'];

/** Sets page-wide options. Work under way finishes as it began. */
export function configure(options: Configuration = {}): void {
  const { workerUrl, workers } = settings;
  changeSettings(options);
  if (workerUrl === settings.workerUrl && workers === settings.workers) return;
  places = settings.workers
    ? [...(settings.workerUrl ? [{ url: settings.workerUrl }] : []), 'embedded', 'page']
    : ['page'];
  for (const member of members) {
    member.retired = true;
    member.review();
  }
  dispatch();
}

/** Has a worker do a task. It rejects with a `PictureError`, at once when the signal is aborted. */
export function submit(order: Order): Promise<Delivery> {
  const { signal } = order;
  let job: Job;
  const delivery = new Promise<Delivery>((resolve, reject) => {
    job = { ...order, id: nextId(), resolve, reject };
    enqueue(job);
    dispatch();
  });
  const cancel = (): void => withdraw(job);
  signal.addEventListener('abort', cancel);
  return abortable(delivery, signal).finally(() => signal.removeEventListener('abort', cancel));
}

/** Starts a worker, if there is none, so that it is ready when a short download ends. */
export function warmUp(): void {
  if (!activeMembers().length) startMember()?.review();
}

/** Frees what the workers hold under the id of an image or a screen. */
export function drop(id: number): void {
  for (const member of members) member.drop(id);
}

function enqueue(job: Job): void {
  if (job.signal.aborted) withdraw(job);
  else queue.add(job);
}

function withdraw(job: Job): void {
  queue.delete(job);
  if (job.provided instanceof ImageBitmap) job.provided.close();
  for (const member of members) member.cancel(job);
}

function activeMembers(): Member[] {
  return [...members].filter((member) => !member.retired);
}

function holderOf({ task, screen }: Job): Member | undefined {
  const active = activeMembers();
  return (
    active.find((member) => screen && member.screens.has(screen.id)) ??
    active.find((member) => member.images.has(task.image))
  );
}

function startMember(): Member | undefined {
  const [place] = places;
  if (activeMembers().length >= (place === 'page' ? 1 : settings.workers)) return undefined;
  const member: Member = new Member(
    place,
    { onReply: (reply) => onReply(member, reply), onFailure: (started, cause) => onFailure(member, started, cause) },
    () => remove(member),
  );
  members.add(member);
  return member;
}

function remove(member: Member): void {
  members.delete(member);
  member.close();
}

function freeMember(except: Member[] = []): Member | undefined {
  return activeMembers().find((member) => !member.jobs.length && !except.includes(member)) ?? startMember();
}

/** The worker that holds the job's picture, else a free one, else one whose jobs it may overtake. */
function memberFor(job: Job): Member | undefined {
  const admits = (member: Member): boolean => member.jobs.every((other) => other.cost > OVERTAKE_RATIO * job.cost);
  const holder = holderOf(job);
  if (holder) return admits(holder) ? holder : undefined;
  return freeMember() ?? activeMembers().find(admits);
}

function dispatch(): void {
  // What is in view goes first. Among equals, finishing a decoded picture goes before decoding another.
  const ranked = [...queue].map((job) => ({
    job,
    rank: (job.isUrgent?.() === false ? 2 : 0) + (holderOf(job) ? 0 : 1),
  }));
  for (const { job } of ranked.sort((a, b) => a.rank - b.rank)) {
    const member = memberFor(job);
    if (!member) continue;
    queue.delete(job);
    const crew = [member];
    if (!queue.size && (job.stepCost ?? 0) > WORTH_SHARING_MS) {
      for (let helper; (helper = freeMember(crew));) crew.push(helper);
    }
    try {
      member.run(job, crew.slice(1));
    } catch (error) {
      end(member, job);
      job.reject(asPictureError(error));
    }
  }
}

function end(member: Member, job: Job): void {
  member.running.delete(job.id);
  member.review();
  for (const helper of members) helper.cancel(job);
}

function onReply(member: Member, reply: Reply & { id: number }): void {
  const job = member.running.get(reply.id);
  if (reply.type === 'progress') {
    if (job && !job.signal.aborted) job.onProgress?.(reply.loaded, reply.total);
    return;
  }
  if (reply.type === 'done' && job?.signal.aborted !== false) reply.result.bitmap?.close();
  if (!job) return;
  end(member, job);
  if (reply.type === 'done') {
    const { data } = reply.result;
    job.resolve({ ...reply.result, recycle: () => data && member.link.post({ type: 'recycle', data }, [data.buffer]) });
  } else if (reply.type === 'failed') {
    job.reject(new PictureError(reply.code, reply.message, { cause: reply.cause }));
  } else if (!job.signal.aborted) {
    void resend(job);
  }
  dispatch();
}

async function resend(job: Job): Promise<void> {
  try {
    job.provided = await job.provide!();
    enqueue(job);
    dispatch();
  } catch (error) {
    job.reject(asPictureError(error));
  }
}

function onFailure(member: Member, started: boolean, cause: unknown): void {
  remove(member);
  if (!started && places.includes(member.place)) {
    places = places.filter((place) => place !== member.place);
    if (typeof member.place === 'object')
      console.warn(`picture-filter cannot use the worker at ${member.place.url}.`, cause ?? '');
  }
  for (const job of member.jobs) {
    // Under a new id, the job is deaf to whatever the rest of its crew still says.
    withdraw(job);
    for (const other of members) if (other.running.has(job.id)) end(other, job);
    job.id = nextId();
    if (started && job.retried) {
      job.reject(
        new PictureError(
          'environment',
          'The worker died twice on this picture. The browser may be short of memory: try a smaller one.',
          { cause },
        ),
      );
    } else {
      job.retried ||= started;
      enqueue(job);
    }
  }
  for (const screen of member.screens.values()) screen.onLost();
  dispatch();
}
