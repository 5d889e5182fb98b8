import { CONTENT, launchDevice, logIn, shownAfter } from "./support/device.ts";
import { printTimes, type Bench } from "./support/report.ts";
import { startSite, type Site } from "./support/site.ts";
import { readTopicOf } from "./support/stocked.ts";

const cpuSlowdown = 4;

/** The user types in no time, and a host with one server asks for no address, so nothing hides the install. */
async function firstVisit(site: Site) {
  const device = await launchDevice(site);
  const page = await device.open("", { content: CONTENT.login, cpuSlowdown });
  const paintOf = (selector: string) =>
    page.evaluate(
      async (it) =>
        (await probe.painted(() => document.querySelector(it))) - performance.timeOrigin,
      selector,
    );
  const welcome = await shownAfter(page);
  const form = await paintOf("[type=password]");
  await logIn(page);
  const inbox = await paintOf(CONTENT.inbox);
  await device.close();
  return { "the welcome page": welcome, "the password form": form, "the Inbox (usual)": inbox };
}

/** A 4× slower CPU on a link of 150 ms and 1.6 Mbit/s. */
export async function slow({ device, runs }: Bench) {
  const site = await startSite("usual");
  site.link.mode = "slow";
  const visits = [];
  for (let run = 0; run < Math.ceil(runs / 4); run++) visits.push(await firstVisit(site));
  await site.close();
  for (const step of Object.keys(visits[0])) {
    printTimes(
      `first visit, to ${step}`,
      visits.map((visit) => visit[step]),
    );
  }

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
