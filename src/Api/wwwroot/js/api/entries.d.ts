// Schedules and bids: the entries of a book.
import type { Check, DeskRequest, Model } from './answers.js';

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
  start: string;
  mean: number;
  q05: number;
  q25: number;
  q75: number;
  q95: number;
  realised: number | null;
}
interface EntryBase {
  id: string | null;
  market: string;
  synthetic: boolean;
  date: string;
  currency: string;
  book: string;
  createdAt: string;
  createdBy: string;
  afterGateClosure: boolean;
  stale: boolean;
  revised: { market: string; series: string }[];
  request: DeskRequest;
  model: Model;
  viewChanges: number[] | null;
  startedFrom: { date: string; chargeMwh: number } | null;
  priceCurve: PriceBand[];
  risk: Risk & { method: string; costOfGate: number | null };
  costs?: { limits: number; reserves: number; movingCharge: number; tradingPayoff: number } | null;
  cyclePrice?: number;
  checks?: Check[];
  warnings: string[];
}
export interface Schedule extends EntryBase {
  orders?: undefined;
  outcome?: undefined;
  trades: Trade[];
  rejected: Trade[];
  slots: Slot[];
  noTradeReason: string | null;
  remainderMwh: number;
  realisedPayoff: number | null;
}

export type Side = 'buy' | 'sell';
export interface Order {
  id: string;
  kind: string;
  side: Side;
  limitPrice: number;
  exclusiveGroup: string | null;
  spreadWith: string | null;
  periods: { start: string; minutes: number; mw: number }[];
  acceptanceProbability: number | null;
}
export interface Outcome {
  basis: 'simulated' | 'reported';
  accepted: string[];
  slots: Slot[];
  payoff: number | null;
  imbalanceMwh: number;
  matchesSimulation: boolean | null;
  simulatedPayoff: number | null;
  reportedAt: string | null;
  reportedBy: string | null;
  warnings: string[];
}
export interface Bid extends EntryBase {
  orderType: string;
  orders: Order[];
  breakdown: { sales: number; purchases: number; losses: number; costs: number } | null;
  alternatives: (Risk & { orderType: string })[];
  leftOut: { orderType: string; reason: string }[];
  noOrderReason: string | null;
  chargeRange: { lowestMwh: number; highestMwh: number }[];
  outcome: Outcome | null;
}
export type Entry = Schedule | Bid;
