// A day's inputs, and the ways in which they arrive.
import type { DeskRequest, Job, ProblemDetails } from './answers.js';

export interface Check {
  series: string;
  code: string;
  severity: 'stop' | 'note';
  detail: string;
  market: string;
  date: string;
}
export interface DailyRun {
  kind: 'sync' | 'morning';
  book: string | null;
  date: string;
  status: string;
  nextAttemptAt: string | null;
  problem: ProblemDetails | null;
}
export interface Day {
  market: string;
  date: string;
  start: string;
  hours: number;
  resolution: string;
  holiday: boolean;
  gateClosure: string;
  now: string;
  inputs: { name: string; status: string }[];
  runs: DailyRun[];
  credits: { text: string; url: string; licence: string }[];
  checks: Check[];
}
export interface InputCurve {
  name: string;
  status: string;
  values: (number | null)[];
  yesterday: (number | null)[];
  usualLow: (number | null)[];
  usualHigh: (number | null)[];
  version: number | null;
  source: string | null;
  writtenBy: string | null;
  knownAt: string | null;
  checks: Check[];
}
export interface Inputs {
  starts: string[];
  inputs: InputCurve[];
}
export interface Write {
  version: number;
  writtenAt: string;
  writtenBy: string;
  source: string;
  values: number;
  reverses: number | null;
  reversedBy: number | null;
  series: string[];
  from: string | null;
  to: string | null;
}

export interface Counts {
  name: string;
  added: number;
  replaced: number;
  unchanged: number;
}
export interface Stored<Series = Counts> {
  stored: number;
  version: number | null;
  series: Series[];
  checks: Check[];
  warnings: string[];
}
export interface SeriesRead extends Counts {
  read: number;
  start: string;
  end: string;
  minutes: number[];
  minimum: number;
  maximum: number;
  gapCount: number;
  columns: { file: string; source: string; column: string; unit: string; timeZone: string }[];
}
export interface Import extends Stored<SeriesRead> {
  ignored: { file: string; part: string; reason: string }[];
  licences: string[];
}
export interface SyncRequest {
  source: string;
  from?: string;
  zone?: string;
  series?: string[];
  weather?: boolean;
  neighbours?: boolean;
}
interface SeriesSynced {
  name: string;
  stored: number;
  missingDays: number;
  newestWholeDay: string | null;
}
export interface Sync {
  job: Job;
  request: SyncRequest;
  licences: string[];
  warnings: string[];
  series: SeriesSynced[];
  neighbours: { market: string; series: SeriesSynced[] }[];
  skipped: { market: string; from: string; to: string; reason: string }[];
}
export interface Routine {
  book: string;
  at: string;
  nextRunAt: string;
  sync: SyncRequest | null;
  bid: DeskRequest;
  latestRun: DailyRun | null;
}
