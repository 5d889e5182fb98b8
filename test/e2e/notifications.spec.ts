import { expectAccessible } from "./gallery/fixture.ts";
import { deliverPush, shownBy, standInForPush, tapNotification } from "./support/push.ts";
import { notificationStatus, turnOnNotifications } from "./support/push.ts";
import { CHANNEL_IDS, expect, test } from "./support/test.ts";

test.use({ needsFullBrowser: true, permissions: ["notifications"] });

test("a push shows, is read offline, and names nobody after a logout offline", async ({
  app,
  demo,
  host,
  pushService,
}) => {
  const device = await standInForPush(app, host, pushService);
  const page = await app.logIn();
  const { userId } = await demo.member.logIn();
  const forwardPush = async () => deliverPush(app, (await device.nextPush()).payload);
  const relayLog = () => host.logged.map(({ event }) => event).filter((e) => /^device/.test(e));

  await test.step("the relay is given the key only once the user agrees", async () => {
    await page.getByRole("link", { name: "Set up" }).click();
    await page.getByRole("button", { name: "Turn on notifications" }).click();
    const dialog = page.getByRole("dialog", { name: new URL(host.url).host });
    await expect(dialog).toContainText("The relay will hold your API key.");
    await dialog.getByRole("button", { name: "Cancel" }).click();
    expect(host.requests).not.toContain("POST /push/subscriptions");

    await turnOnNotifications(page);
    await expect(notificationStatus(page)).toContainText("Even when Bulb is closed");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Send a test" }).click();
    await forwardPush();
    await expect.poll(shownBy(page)).toEqual([expect.stringMatching(/^It works/)]);
  });

  await test.step("with the app closed, a push shows and its message is stored", async () => {
    await app.open("config.json");
    await app.killWorker();
    const id = await demo.colleague.sendDirect([userId], "Lunch at **noon**?");
    await forwardPush();
    await expect.poll(shownBy(page)).toContain("Theo Okafor: Lunch at noon?");
    // The worker asks for the context once it has stored the message itself.
    const isContext = ({ params }) => params.anchor === String(id) && params.num_before === "20";
    await expect.poll(() => demo.faults.requests(isContext)).toHaveLength(1);

    await app.goOffline();
    await app.open("#inbox");
    await page.getByRole("main").getByRole("link", { name: "Theo Okafor" }).click();
    await expect(page.getByRole("article")).toContainText("Lunch at noon?");
    await expect.poll(shownBy(page)).toEqual([expect.stringMatching(/^It works/)]);
  });

  await test.step("after a logout offline, a push names nobody", async () => {
    const accountId = new URL(page.url()).searchParams.get("account");
    await page.evaluate((accountId) => {
      navigator.serviceWorker.controller.postMessage({ ask: "logOut", params: { accountId } });
    }, accountId);
    await expect.poll(shownBy(page)).toEqual([]);
    await demo.colleague.sendDirect([userId], "A secret.");
    await forwardPush();
    await expect
      .poll(shownBy(page))
      .toEqual(["Bulb: Notifications have ended for an account on this device."]);

    expect(relayLog()).toEqual(["device added"]);
    await app.goOnline();
    await expect.poll(relayLog).toEqual(["device added", "device removed"]);
  });
});

test("with no relay, an open window notifies; a tap opens the message, and reading closes it", async ({
  app,
  demo,
}) => {
  const { userId } = await demo.member.logIn();
  const mention = (topic) => demo.colleague.send("design", topic, `@**|${userId}** look`);
  const titles = async () => (await shownBy(app.page)()).map((each) => each.split(":")[0]);
  const chatter = async (count) => {
    for (let n = 0; n < count; n++) await demo.colleague.send("design", "busy", `Talk ${n}.`);
  };
  await chatter(1899);
  await app.context.addInitScript(() => {
    navigator.setAppBadge = async (count) => void (document.body.dataset.badge = String(count));
  });
  const page = await app.logIn();
  await app.open(`#narrow/channel/${CHANNEL_IDS.design}/topic/open`);
  await expect(page.getByRole("heading", { level: 1 })).toContainText("open");

  await mention("open");
  const readElsewhere = await mention("handles");
  const id = await mention("busy");
  // Being mentioned makes the user follow the topic, so these notify too.
  await chatter(100);
  const busy = "#design > busy (101)";
  await expect.poll(titles).toEqual([busy, "#design > handles"]);

  await demo.member.post("/messages/flags", { messages: [readElsewhere], op: "add", flag: "read" });
  await expect.poll(titles).toEqual([busy]);
  await expect(page.locator("body")).toHaveAttribute("data-badge", "2000");

  await tapNotification(app, busy);
  await expect(page.locator(`article[data-message-id="${id}"]`)).toBeInViewport();
  await page.getByRole("textbox", { name: "Message" }).fill("Seen.");
  await page.getByRole("button", { name: "Send", exact: true }).click();
  await expect
    .poll(() => demo.member.messages({ topic: "busy" }, 1))
    .toMatchObject([{ content: "Seen." }]);
  const unread = await demo.member.messages({ topic: "busy", is: "unread" }, 2000);
  expect(unread.filter((message) => message.id < id).length).toBeGreaterThan(1850);
});
