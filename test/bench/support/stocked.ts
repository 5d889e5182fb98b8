// A browser that is logged in, and holds every message of its organization.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "puppeteer-core";
import { LOGINS } from "../../support/demo.ts";
import { launchDevice, logIn, newProfile, until, waitForStatus, type Device } from "./device.ts";
import { installFloor } from "./floor.ts";
import { startSite, type Site } from "./site.ts";

export type Size = "usual" | "large";

/** With `keepIn`, the filled profile is saved there, or taken from there if it has been. */
export async function stockedDevice(size: Size, keepIn?: string): Promise<Device> {
  const saved = join(keepIn ?? newProfile(), size);
  const identityFile = `${saved}.json`;
  const isKept = existsSync(identityFile);
  const site = await startSite(size, isKept ? JSON.parse(readFileSync(identityFile)) : undefined);
  if (!isKept) {
    console.error(`Downloading the ${size} organization…`);
    rmSync(saved, { recursive: true, force: true });
    await fill(site, saved);
    writeFileSync(identityFile, JSON.stringify(site.identity));
  }
  const profile = newProfile();
  cpSync(saved, profile, { recursive: true });
  if (!keepIn) rmSync(join(saved, ".."), { recursive: true });

  // As after a night: the browser has been restarted, and the event queue has expired.
  site.demo.expireQueues();
  const device = await launchDevice(site, profile);
  const origin = new URL(site.appUrl).origin;
  const storageTypes = "service_workers,cache_storage";
  await device.cdp.send("Storage.clearDataForOrigin", { origin, storageTypes });
  const page = await device.openSettled();
  await settle(page, site);
  await page.goto(site.floorUrl);
  await installFloor(page);
  await page.close();
  return { ...device, close: () => device.close().then(site.close) };
}

async function fill(site: Site, profile: string) {
  const device = await launchDevice(site, profile);
  const page = await device.open();
  await logIn(page);
  await waitForStatus(page, "Up to date");
  // The background download would get most of these too, but paced over several minutes.
  const { channels, messages } = site.demo.org;
  const narrows = [...channels.keys()].map((channelId) => ({ kind: "channel", channelId }));
  await page.evaluate(
    async (all) => {
      for (const narrow of all) {
        for (let anchor = "newest"; anchor !== 0;) {
          const request = { narrow, anchor, before: 1000, after: 0 };
          [anchor] = (await probe.ask("loadPage", request)).range;
        }
      }
    },
    [...narrows, { kind: "directs" }, { kind: "all" }],
  );
  const count = await page.evaluate(() => probe.read("messages", "count"));
  if (count !== messages.length) throw new Error(`Stored ${count} of ${messages.length} messages.`);
  await settle(page, site);
  await device.browser.close();
}

/** Waits until the worker has nothing left to download or to index. */
export async function settle(page: Page, { demo }: Site) {
  const isDone = async () => {
    const { keeping, backlog } = await page.evaluate(async () => ({
      keeping: await probe.read("state", "get", "keeping"),
      backlog: (await probe.read("searchBacklog", "getAll")).flat().length,
    }));
    const lastFetch = demo.faults.requests("GET /messages").at(-1)?.at ?? 0;
    return keeping?.state === "complete" && backlog < 200 && Date.now() - lastFetch > 2500;
  };
  await until("the downloads and the search index", isDone, 500);
}

/** The topics of the channels that the member is in, the longest first. */
export function topicsOf({ demo: { org } }: Site) {
  const topics = new Map();
  for (const { id, channel, topic } of org.messages) {
    if (!channel?.subscribers.has(LOGINS.member.id)) continue;
    const route = `#narrow/channel/${channel.id}/topic/${topic.replaceAll(" ", ".20")}`;
    if (!topics.has(route)) topics.set(route, { route, channelId: channel.id, topic, ids: [] });
    topics.get(route).ids.push(id);
  }
  return [...topics.values()].sort((a, b) => b.ids.length - a.ids.length);
}

/** The longest topic that has nothing unread, so that it opens at its end. */
export function readTopicOf(site: Site) {
  return topicsOf(site).find(({ channelId }) => channelId % 3 === 0);
}
