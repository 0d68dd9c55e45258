// The parts of docs/openapi.json that the page reads. Instants are ISO 8601 with the market's offset.
import type { Filled } from '../settings/periodDialog.js';
import type { Risk } from './entries.js';

export type * from './entries.js';
export type * from './inputs.js';

export interface ProblemDetails {
  status: number;
  code: string;
  detail: string;
}
export interface Job {
  id: string;
  status: string;
  progress: number;
  createdAt: string;
  result?: string | null;
  problem: ProblemDetails | null;
}

export interface SeriesSpan {
  name: string;
  from: string;
  to: string;
  gapCount: number;
  gaps: { start: string; minutes: number }[];
}
export interface Market {
  id: string;
  timeZone: string;
  currency: string;
  synthetic: boolean;
  tomorrow: string;
  series: SeriesSpan[];
}
export interface Coverage {
  from: string;
  to: string;
  series: { name: string; days: number[] }[];
}
export interface Battery {
  name?: string;
  capacityMwh?: number;
  powerMw?: number;
  chargePowerMw?: number;
  dischargePowerMw?: number;
  efficiency?: number;
  chargeEfficiency?: number;
  dischargeEfficiency?: number;
  costPerMwh?: number;
  wearCostPerMwh?: number;
  initialCharge?: number;
  minCharge?: number;
  maxCharge?: number;
  maxCycles?: number;
  finalCharge?: number;
  cyclesPerYear?: number;
  buyFeePerMwh?: number;
  sellFeePerMwh?: number;
  selfDischargePerHour?: number;
  unavailable?: Filled[];
  limits?: Filled[];
  reserves?: Filled[];
}
export interface SavedBattery {
  name: string;
  battery: Battery;
}
export interface ModelChoice {
  name: string;
  families?: string[];
  windowDays?: number;
  without?: string[];
}
export interface Strategy {
  battery: Battery;
  confidence: number;
  settlement: string;
  resolution?: string;
  orderType?: string;
  exchange?: object;
  gate?: string;
  maxLoss?: number;
  maxExpectedShortfall?: number;
  lotMw?: number;
}
export interface PriceView {
  prices?: number[];
  shifts?: Filled[];
}
export interface DeskRequest extends Strategy {
  view?: PriceView;
  acceptSuspectInputs?: boolean;
  model: ModelChoice;
  book?: string;
}

export interface Model {
  name: string;
  windowFrom: string | null;
  windowTo: string | null;
  daysUsed: number;
  inputs: { market: string; series: string; status: string }[];
  effects: { source: string; priceChange: number[] }[];
  fallbacks: number;
}
export interface Payoff {
  expectedPayoff: number;
  payoffQuantile: number;
  passesGate: boolean;
}
export interface Spread {
  earlier: number;
  later: number;
  mean: number;
  q05: number;
  q50: number;
  q95: number;
  skewness: number;
  family: string;
  fallback: string | null;
  buyFirst: Payoff;
  sellFirst: Payoff;
}
export interface Spreads {
  model: Model;
  warnings: string[];
  slots: string[];
  spreads: Spread[];
}
export interface FullPayoff extends Payoff, Risk {
  breakEvenSpread: number;
}
export interface SpreadDetail extends Spread {
  buyFirst: FullPayoff;
  sellFirst: FullPayoff;
  realised: number | null;
  density: { spread: number; density: number }[];
  parameters:
    | {
        name: string;
        link: string;
        value: number;
        coefficients: { driver: string; estimate: number; standardError: number | null }[];
      }[]
    | null;
  candidates: { family: string; pinball: number | null }[] | null;
  convergence: { converged: boolean; iterations: number } | null;
}

export interface Breaches {
  breaches: number;
  rate: number | null;
  promisedRate: number;
  kupiec: { pValue: number } | null;
}
export interface StrategyResult {
  totalPayoff: number;
  meanPayoff: number | null;
  standardError: number | null;
  meanPayoffPerTradedDay: number | null;
  standardErrorPerTradedDay: number | null;
  lossDays: number;
  totalLoss: number;
  meanLoss: number | null;
  tradedDays: number;
  daysByTradeCount: Record<string, number>;
  trades: number;
  losingTrades: number;
  quantileBreaches: number;
  dayBreaches: Breaches;
  expectedPayoff: number;
  perfectForesightPayoff: number;
  shareOfPerfectForesight: number | null;
  naivePayoff: number;
  bids: {
    daysByOrderType: Record<string, number>;
    randomBlockPayoff: number;
    rejectionPayoff: number;
    imbalanceDays: number;
    imbalanceMwh: number;
  } | null;
}
export interface ForecastScores {
  pinball: number | null;
  belowQ05: number | null;
  aboveQ95: number | null;
  fallbacks: number;
  pitHistogram: number[];
}
export interface Backtest extends Job {
  market: string;
  currency: string;
  synthetic: boolean;
  warnings: string[];
  request: { from: string; to: string; model: ModelChoice; strategies: Strategy[] };
}
export interface FinishedBacktest extends Backtest {
  days: number;
  skippedDays: { date: string; reason: string }[];
  forecast: ForecastScores;
  strategies: StrategyResult[];
}
export interface StrategyDay {
  expectedPayoff: number;
  payoffQuantile: number;
  realisedPayoff: number;
  perfectForesightPayoff: number;
  naivePayoff: number;
  bid: { randomBlockPayoff: number; rejectionPayoff: number } | null;
}
export interface BacktestDay {
  date: string;
  skipped: object | null;
  strategies: StrategyDay[];
}

export interface PairedTest {
  firstMean: number;
  secondMean: number;
  meanDifference: number;
  statistic: number | null;
  pValue: number | null;
}
export interface Comparison {
  days: number;
  daysLeftOut: number;
  pinball: PairedTest;
  payoffs: PairedTest[];
}

export interface BreachCount {
  tradedDays: number;
  breaches: number;
  rate: number | null;
  promisedRate: number | null;
  pValue: number | null;
}
export interface RecordedDay {
  date: string;
  scheduleId: string;
  orderType: string;
  withView: boolean;
  basis: string | null;
  expectedPayoff: number;
  payoffQuantile: number;
  realisedPayoff: number | null;
  breached: boolean | null;
}
export interface FillsRecord {
  reportedDays: number;
  matchedDays: number;
  simulatedPayoff: number;
  reportedPayoff: number;
  imbalanceDays: number;
  imbalanceMwh: number;
}
export interface OrderTypeRecord {
  orderType: string;
  settledDays: number;
  expectedPayoff: number;
  realisedPayoff: number;
  lossDays: number;
  dayBreaches: BreachCount;
  fills: FillsRecord;
}
export interface TrackRecord {
  byOrderType: OrderTypeRecord[];
  fills: FillsRecord;
  book: string;
  books: string[];
  currency: string;
  synthetic: boolean;
  settledDays: number;
  unsettledDays: number;
  expectedPayoff: number;
  realisedPayoff: number;
  lossDays: number;
  totalLoss: number;
  trades: number;
  losingTrades: number;
  dayBreaches: BreachCount;
  recentDayBreaches: BreachCount;
  warnings: string[];
  days: RecordedDay[];
  next: string | null;
}

declare global {
  const Plotly: {
    react(target: HTMLElement, traces: object[], layout: object, config: object): Promise<unknown>;
    purge(target: HTMLElement): void;
  };
}
