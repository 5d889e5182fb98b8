// Nothing is stubbed here: the relay encrypts and signs, and Firefox decrypts and wakes the worker.
import { byRole, test } from "./support/firefox.ts";
import { expect } from "./support/test.ts";

test.use({ hosting: "zulip" });

test("in Firefox, a push arrives with every tab closed and is read offline", async ({
  firefox,
  demo,
  host,
  pushService,
}) => {
  const { userId } = await demo.member.logIn();

  await test.step("subscribe through the interface, and close the app", async () => {
    const page = await firefox.logIn();
    await page.evaluate(() => (location.hash = "#settings/notifications"));
    await byRole(page, "button", "Turn on notifications").click();
    await byRole(page, "button", "Agree and turn on").click();
    await page.locator("::-p-text(which holds your API key)").wait();

    // The loop outlives its last tab by a minute, and must not notify in the push's place.
    const { queue_id: queueId } = demo.faults.requests("GET /events")[0].params;
    const isAppPoll = ({ params }) => params.queue_id === queueId;
    demo.faults.fail(isAppPoll, "bad-gateway", { times: Infinity });
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await expect.poll(() => demo.faults.requests(isAppPoll).at(-1).fault).toBeDefined();
    await page.close();
  });

  await test.step("a direct message shows, and the worker fetches it", async () => {
    const id = await demo.colleague.sendDirect([userId], "Lunch at **noon**? 🍜");
    // The worker asks for the context once it has stored the message itself.
    const isContext = ({ params }) => params.anchor === String(id) && params.num_before === "20";
    await expect.poll(() => demo.faults.requests(isContext)).toHaveLength(1);
    expect(pushService.faults).toEqual([]);

    // A page of the app's origin that runs none of the app.
    const page = await firefox.open("config.json");
    const shown = await page.evaluate(async () => {
      const notifications = await (await navigator.serviceWorker.ready).getNotifications();
      return notifications.map(({ title, body }) => ({ title, body }));
    });
    expect(shown).toEqual([{ title: "Theo Okafor", body: "Lunch at noon? 🍜" }]);
    await page.close();
  });

  await test.step("offline, it is in the Inbox and can be read", async () => {
    await host.stop();
    await demo.stop();
    const page = await firefox.open("#inbox");
    await page.locator("main a[href*='narrow/dm/']").click();
    await page.locator("article strong::-p-text(noon)").wait();
    const countShown = async () =>
      (await (await navigator.serviceWorker.ready).getNotifications()).length;
    await expect.poll(() => page.evaluate(countShown), { message: "closed once read" }).toBe(0);
  });
});
