import { CONTENT, launchDevice, logIn, shownAfter } from "./support/device.ts";
import { printTimes, type Bench } from "./support/report.ts";
import { startSite, type Site } from "./support/site.ts";
import { readTopicOf } from "./support/stocked.ts";

const cpuSlowdown = 4;

/** The user types in no time, so the second figure holds all of the app's installation. */
async function firstVisit(site: Site) {
  const device = await launchDevice(site);
  const page = await device.open("", { content: CONTENT.login, cpuSlowdown });
  const form = await shownAfter(page);
  await logIn(page);
  const inbox = await page.evaluate(
    async (rows) =>
      (await probe.painted(() => document.querySelector(rows))) - performance.timeOrigin,
    CONTENT.inbox,
  );
  await device.close();
  return { form, inbox };
}

/** A 4× slower CPU on a link of 150 ms and 1.6 Mbit/s. */
export async function slow({ device, runs }: Bench) {
  const site = await startSite("usual");
  site.link.mode = "slow";
  const [form, inbox] = [[], []];
  for (let run = 0; run < Math.ceil(runs / 4); run++) {
    const times = await firstVisit(site);
    form.push(times.form);
    inbox.push(times.inbox);
  }
  await site.close();
  printTimes("first visit, to the login form", form);
  printTimes("first visit, to the Inbox (usual)", inbox);

  const large = await device("large");
  large.link.mode = "slow";
  const warm = [];
  for (let run = 0; run < runs; run++) {
    const options = { content: CONTENT.messages, cpuSlowdown };
    const page = await large.open(readTopicOf(large).route, options);
    warm.push(await shownAfter(page));
    await page.close();
  }
  printTimes("warm open, to messages (large)", warm);
}
