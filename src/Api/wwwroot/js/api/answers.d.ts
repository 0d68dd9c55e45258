// The parts of docs/openapi.json that the page reads. Instants are ISO 8601 with the market's offset.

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
export interface DayInput {
  name: string;
  status: string;
  knownAt: string | null;
}
export interface Day {
  date: string;
  start: string;
  hours: number;
  holiday: boolean;
  gateClosure: string;
  now: string;
  inputs: DayInput[];
}

export interface Period {
  from: string;
  to: string;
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
  unavailable?: Period[];
}
export interface SavedBattery {
  name: string;
  battery: Battery;
}
export interface ModelChoice {
  name: string;
  families?: string[];
  windowDays?: number;
}
export interface Strategy {
  battery: Battery;
  confidence: number;
  settlement: string;
  resolution: string;
  maxExpectedShortfall?: number;
  lotMw?: number;
}
export interface ScheduleRequest extends Strategy {
  model: ModelChoice;
  book?: string;
}

export interface Model {
  name: string;
  windowFrom: string | null;
  windowTo: string | null;
  daysUsed: number;
  drivers: string[];
  fallbacks: number;
}
export interface Risk {
  expectedPayoff: number;
  payoffQuantile: number;
  expectedShortfall: number;
  lossProbability: number;
}
export interface Trade extends Risk {
  buyAt: string;
  sellAt: string;
  energyMwh: number;
  realisedPayoff: number | null;
  reason?: string;
}
export interface Slot {
  start: string;
  minutes: number;
  buyMw: number;
  sellMw: number;
  chargeMwh: number;
}
export interface PriceBand {
  mean: number;
  q05: number;
  q25: number;
  q75: number;
  q95: number;
  realised: number | null;
}
export interface Schedule {
  id: string | null;
  market: string;
  synthetic: boolean;
  date: string;
  currency: string;
  book: string;
  createdAt: string;
  createdBy: string;
  afterGateClosure: boolean;
  request: ScheduleRequest;
  model: Model;
  trades: Trade[];
  rejected: Trade[];
  slots: Slot[];
  priceCurve: PriceBand[];
  risk: Risk & { method: string };
  noTradeReason: string | null;
  remainderMwh: number;
  warnings: string[];
  realisedPayoff: number | null;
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
  trades: number;
  expectedPayoff: number;
  payoffQuantile: number;
  realisedPayoff: number | null;
  breached: boolean | null;
}
export interface TrackRecord {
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

export interface SeriesRead {
  name: string;
  read: number;
  stored: number;
  unchanged: number;
  start: string;
  end: string;
  minutes: number[];
  minimum: number;
  maximum: number;
  gapCount: number;
  preview: { value: number }[];
  columns: { file: string; source: string; column: string; unit: string; timeZone: string }[];
}
export interface Import {
  stored: number;
  series: SeriesRead[];
  ignored: { file: string; part: string; reason: string }[];
  warnings: string[];
  licences: string[];
}
export interface Stored {
  stored: number;
  warnings: string[];
}
export interface Sync {
  job: Job;
  request: { source: string };
  licences: string[];
  warnings: string[];
  series: { name: string; stored: number; missingDays: number; newestWholeDay: string | null }[];
}

declare global {
  const Plotly: {
    react(target: HTMLElement, traces: object[], layout: object, config: object): Promise<unknown>;
    purge(target: HTMLElement): void;
  };
}
