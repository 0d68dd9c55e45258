// @ts-check
/** @import { Job, ProblemDetails } from './answers.js' */
import { askForKey, storedKey } from '../shell/key.js';

/** A refusal in words, from the service or the page's own checks. A field at fault is named in single quotes. */
export class Problem extends Error {
  /** @param {string} code @param {string} detail @param {number} status */
  constructor(code, detail, status = 400) {
    super(detail);
    this.code = code;
    /** Whether it may go away by itself. */
    this.isPassing = status === 429 || status > 500;
    this.isWorthRetrying = status === 401 || status === 429 || status >= 500;
  }
}

/**
 * @typedef {object} Call
 * @property {string} [method]
 * @property {Record<string, string | number | boolean | null | undefined>} [query] Empty values are left out.
 * @property {object} [body] A form, or else sent as JSON.
 * @property {Record<string, string>} [headers]
 * @property {AbortSignal} [signal]
 */

/**
 * A URL under /v1, with every inserted value escaped.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} values
 */
export const v1 = (parts, ...values) => `/v1${String.raw(parts, ...values.map(encodeURIComponent))}`;

/** @returns {never} */
function unreachable() {
  throw new Problem('unreachable', 'The service is not answering. Check the connection, then try again.', 503);
}

/**
 * Asks for a key when the service wants one.
 * @param {string} path
 * @param {Call} call
 * @returns {Promise<Response>}
 */
export async function send(path, call) {
  const { method, query = {}, body, signal } = call;
  const given = Object.entries(query)
    .map(([name, value]) => [name, String(value ?? '')])
    .filter(([, value]) => value);
  const isJson = body && !(body instanceof FormData);
  const key = storedKey();
  const response = await fetch(given.length ? `${path}?${new URLSearchParams(given)}` : path, {
    method: method ?? (body ? 'POST' : 'GET'),
    headers: {
      ...call.headers,
      ...(key && { Authorization: `Bearer ${key}` }),
      ...(isJson && { 'Content-Type': 'application/json' }),
    },
    body: isJson ? JSON.stringify(body) : body,
    signal,
  }).catch(unreachable);
  if (response.ok) return response;
  if (response.status === 401 && (key !== storedKey() || (await askForKey(key !== null)))) return send(path, call);

  /** @type {Partial<ProblemDetails>} */
  const problem = await response.json().catch(() => ({}));
  throw new Problem(
    problem.code ?? 'failed',
    problem.detail ?? `The service answered with status ${response.status}.`,
    response.status,
  );
}

/** @template T @param {string} path @param {Call} [call] @returns {Promise<T>} */
export const ask = async (path, call = {}) => (await send(path, call)).json().catch(unreachable);

/**
 * Every page of a list.
 * @template T
 * @param {string} path
 * @param {Call} [call]
 * @returns {Promise<T[]>}
 */
export async function listAll(path, call = {}) {
  /** @type {{ items: T[], next: string | null }} */
  const page = await ask(path, call);
  return page.next
    ? [...page.items, .../** @type {T[]} */ (await listAll(page.next, { signal: call.signal }))]
    : page.items;
}

/** @param {number} milliseconds @param {AbortSignal} signal @returns {Promise<void>} */
export const pause = (milliseconds, signal) =>
  new Promise((resolve, reject) => {
    setTimeout(() => (signal.aborted ? reject(signal.reason) : resolve()), milliseconds);
  });

/** @param {Job} job */
export const isActive = (job) => job.status === 'queued' || job.status === 'running';

/**
 * Polls until a job has ended.
 * @param {string} id
 * @param {AbortSignal} signal
 * @param {(fraction: number) => void} progress
 */
export async function follow(id, signal, progress) {
  for (let wait = 100; ; wait = Math.min(wait * 1.5, 1000)) {
    /** @type {Job} */
    const job = await ask(v1`/jobs/${id}`, { signal });
    if (!isActive(job)) return job;
    progress(job.progress);
    await pause(wait, signal);
  }
}

/**
 * A call that may take minutes, made as a job so that it shows progress and outlasts a proxy's timeout.
 * @template T
 * @param {string} path
 * @param {Call & { signal: AbortSignal }} call
 * @param {(fraction: number) => void} progress
 * @returns {Promise<T>}
 */
export async function askAsJob(path, call, progress) {
  /** @type {Job} */
  const queued = await ask(path, { ...call, headers: { Prefer: 'respond-async' } });
  const { result, problem } = await follow(queued.id, call.signal, progress);
  if (!result)
    throw new Problem(problem?.code ?? 'failed', problem?.detail ?? 'The job ended without a result.', problem?.status);
  return ask(result, { signal: call.signal });
}

/** A header that makes a repeat of one write harmless. randomUUID is not used, since plain HTTP pages lack it. */
export const onlyOnce = () => ({ 'Idempotency-Key': crypto.getRandomValues(new Uint32Array(4)).join('-') });

/** @param {string} name @param {Blob} content */
export function save(name, content) {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves an answer under the name that the service gave it. @param {Response} response */
export const saveAsFile = async (response) =>
  save(/filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? '', await response.blob());
