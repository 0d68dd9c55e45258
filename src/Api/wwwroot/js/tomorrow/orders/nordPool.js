// @ts-check
/** @import { Bid } from '../../api/answers.js' */
import { ask, save, v1 } from '../../api/client.js';
import { confirmWith } from '../../ui/dialog.js';
import { h, remark } from '../../ui/dom.js';
import { Field, fieldGrid, submit } from '../../ui/field.js';
import { warnings } from '../../ui/notices.js';

/** Saves the bodies that Nord Pool's Auction API takes. @param {Bid} bid A committed one. */
export async function exportToNordPool(bid) {
  const portfolio = new Field({ path: 'portfolio', label: 'Portfolio' });
  const area = new Field({ path: 'areaCode', label: 'Area code', placeholder: 'e.g. TTG' });
  const auction = new Field({ path: 'auctionId', label: 'Auction (optional)', wide: true });
  const fields = [portfolio, area, auction];
  const advice = remark('A file for Nord Pool’s Auction API. Nothing is sent to the exchange.');
  /** @type {string[]} */
  let cautions = [];
  await confirmWith('Orders for Nord Pool', [advice, fieldGrid(fields)], 'Save the file', () =>
    submit(fields, async () => {
      /** @type {{ warnings: string[] }} */
      const bodies = await ask(v1`/bids/${bid.id ?? ''}/exports/nord-pool`, {
        body: { portfolio: portfolio.value, areaCode: area.value, auctionId: auction.value || undefined },
      });
      save(`${bid.market}-${bid.date}-nord-pool.json`, new Blob([JSON.stringify(bodies, null, 2)]));
      cautions = bodies.warnings.filter((warning) => !bid.warnings.includes(warning));
    }),
  );
  if (cautions.length) await confirmWith('Before you send it', h('div', {}, warnings(cautions)), 'OK', async () => {});
}
