// A crew of worker threads. The leader never yields, so it hears its helpers through shared counters.
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Crew } from '@frechet-search/geometry';

type Hand = Record<string, (item: never) => unknown>;

/** Tasks for the helpers. With no counters, each does them all. */
interface Round {
  readonly name: string;
  readonly items: readonly never[];
  readonly counters?: Int32Array;
}

/** In the counters: the next item that nobody has taken, and how many deliveries the helpers have made. */
const NEXT = 0;
const DELIVERIES = 1;

/** Results by the places of their items. */
type Delivery = [at: number, result: unknown][];

/** A helper holds its results for about this many milliseconds, to send them together. */
const HOLD_MS = 5;

/** The leader's crew. Each thread takes the next item when it is free, so a helper that starts late holds nothing up. */
export function threadCrew(hand: Hand, helpers: readonly MessagePort[]): Crew<Hand> {
  const send = (round: Round) => helpers.forEach((helper) => helper.postMessage(round));
  return {
    size: helpers.length + 1,
    tell(name, item) {
      send({ name, items: [item] });
      hand[name](item);
    },
    map(name, items, onDone) {
      const counters = new Int32Array(new SharedArrayBuffer(8));
      const results = new Array<unknown>(items.length);
      let [done, collected] = [0, 0];
      const collect = () => {
        if (Atomics.load(counters, DELIVERIES) === collected) return;
        collected = Atomics.load(counters, DELIVERIES);
        for (const helper of helpers) {
          for (let mail; (mail = receiveMessageOnPort(helper)); done += mail.message.length)
            for (const [at, result] of mail.message as Delivery) results[at] = result;
        }
      };
      if (items.length > 1) send({ name, items, counters });
      while (done < items.length) {
        const at = Atomics.add(counters, NEXT, 1);
        if (at < items.length) [results[at], done] = [hand[name](items[at]), done + 1];
        else Atomics.wait(counters, DELIVERIES, collected);
        collect();
        onDone?.(done);
      }
      return results;
    },
  };
}

/** Does a helper's share of one round. */
export function help(hand: Hand, leader: MessagePort, { name, items, counters }: Round): void {
  if (!counters) return items.forEach((item) => hand[name](item));
  let delivery: Delivery = [];
  const deliver = () => {
    leader.postMessage(delivery);
    delivery = [];
    Atomics.add(counters, DELIVERIES, 1);
    Atomics.notify(counters, DELIVERIES);
  };
  for (let at, due = performance.now() + HOLD_MS; (at = Atomics.add(counters, NEXT, 1)) < items.length;) {
    delivery.push([at, hand[name](items[at])]);
    if (performance.now() < due) continue;
    deliver();
    due = performance.now() + HOLD_MS;
  }
  if (delivery.length > 0) deliver();
}
