import { spawnSync } from "node:child_process";
import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createSecureServer } from "node:http2";
import { getRequestListener } from "@hono/node-server";
import { startDemo } from "../support/demo.ts";
import { expectAccessible } from "./gallery/fixture.ts";
import { composeBox, expectPosted } from "./support/compose.ts";
import { topicRoute } from "./support/list.ts";
import { expect, LOGINS, PHONE, test } from "./support/test.ts";

test.use(PHONE);

const PICTURE = {
  name: "lamp].png",
  mimeType: "image/png",
  buffer: readFileSync("public/icons/icon-192.png"),
};

/** Pastes or drops a file of `size` bytes. */
function give(field, how, name, size = 5) {
  return field.evaluate(
    (element, [how, name, size]) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(size)], name));
      const init = { clipboardData: data, dataTransfer: data, bubbles: true, cancelable: true };
      element.dispatchEvent(
        how === "paste" ? new ClipboardEvent(how, init) : new DragEvent(how, init),
      );
    },
    [how, name, size],
  );
}

test("files attached offline go before their message", async ({ app, demo }) => {
  await demo.colleague.send("design", "files", "Any pictures?");
  let page = await app.logIn();
  let box = composeBox(page);
  const chips = () => page.getByRole("list", { name: "Attached files" }).getByRole("listitem");
  await page.goto(topicRoute("files"));
  await box.open();
  await app.goOffline();

  await test.step("by picker, paste and drop; Enter is a new line", async () => {
    await page.keyboard.type("Look:\n");
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      box.button("Attach files").click(),
    ]);
    await chooser.setFiles(PICTURE);
    await give(box.message, "paste", "pasted.txt");
    await give(page.getByRole("heading", { level: 1 }), "drop", "dropped.txt");
    await expect(chips()).toHaveText([/lamp.*Waiting/, /pasted.*Waiting/, /dropped.*Waiting/]);
    await expect(box.button("Take a photo")).toBeVisible();
    await box.button("Remove pasted.txt").click();
    await expect(box.message).not.toHaveValue(/pasted/);
  });

  await test.step("too large a file is refused at once", async () => {
    await give(box.message, "drop", "film.mov", 101 * 2 ** 20);
    await expect(box.alert).toHaveText(
      "“film.mov” is too large: it has 101 MiB, and the limit is 100 MiB.",
    );
    await expect(chips()).toHaveCount(2);
    await page.setViewportSize({ width: 320, height: 640 });
    await expectAccessible(page);
  });

  await test.step("the message shows its picture, and is delivered after a restart", async () => {
    await box.send.click();
    await box.saved();
    page = await app.restart(topicRoute("files"));
    box = composeBox(page);
    await expect(page.getByRole("article").locator("img[src^='blob:']")).toHaveJSProperty(
      "naturalWidth",
      192,
    );
    await app.goOnline();
    await expectPosted(demo, [
      expect.stringMatching(
        /^files: Look:\n\[lamp\)\.png]\(\/user_uploads\/\S+\.png\)\n\[dropped\.txt]\(\/user_uploads\/\S+\.txt\)$/,
      ),
    ]);
    expect(demo.faults.requests("POST /user_uploads")).toHaveLength(2);
  });

  await test.step("a proxy's 413 reads the same, and an upload can be cancelled", async () => {
    await box.open();
    const headers = { "Access-Control-Allow-Origin": "*" };
    demo.faults.answer(
      "POST /user_uploads",
      () => new Response("<h1>413</h1>", { status: 413, headers }),
    );
    // Large enough to be offered as a stream first, which this HTTP/1 server cannot take.
    await give(box.message, "paste", "scan.pdf", 2 * 2 ** 20);
    await expect(box.alert).toContainText("“scan.pdf” is too large: it has 2 MiB");
    const hold = demo.faults.hold("POST /user_uploads");
    await box.button("Retry scan.pdf").click();
    await hold.reached;
    await expect(chips()).toContainText("Uploading");
    await box.button("Remove scan.pdf").click();
    await box.message.fill("Never mind.");
    await box.send.click();
    await expectPosted(demo, [expect.any(String), "files: Never mind."]);
    await page.goto("#outbox");
    await expect(page.getByRole("heading", { name: "Outbox", level: 1 })).toBeVisible();
    await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(0);
  });
});

test("over HTTP/2, an upload shows the bytes sent", async ({ addApp }) => {
  const certificate = spawnSync(
    "openssl",
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout - -out -".split(
      " ",
    ),
  ).stdout;
  test.skip(!certificate?.length, "It needs openssl, to make a certificate.");
  const server = createSecureServer({ key: certificate, cert: certificate });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const demo = startDemo({ origin: `https://127.0.0.1:${server.address().port}` });
  // While the body is not read, flow control stops the upload part of the way.
  let startReading;
  const reading = new Promise((resolve) => (startReading = resolve));
  const answer = async (request) => {
    if (request.method === "POST" && request.url.endsWith("/user_uploads")) await reading;
    return demo.faults.fetch(request).catch(() => new Response(null, { status: 500 }));
  };
  server.on("request", getRequestListener(answer, { overrideGlobalObjects: false }));

  try {
    const key = new X509Certificate(certificate).publicKey.export({ type: "spki", format: "der" });
    const trusted = createHash("sha256").update(key).digest("base64");
    const app = await addApp({ args: [`--ignore-certificate-errors-spki-list=${trusted}`] });
    const page = await app.logIn(LOGINS.member, demo);
    const box = composeBox(page);
    await page.goto(topicRoute("files"));
    await box.open();
    await give(box.message, "paste", "plans.bin", 12 * 2 ** 20);
    await expect(page.getByRole("progressbar")).toHaveAttribute("aria-valuenow", /^[1-8]\d?$/);
    startReading();
    await expect(page.getByText(/Uploaded$/)).toBeVisible();
    const { attachments } = await demo.member.get("/attachments");
    expect(attachments).toMatchObject([{ name: "plans.bin", size: 12 * 2 ** 20 }]);
    // Ahead of the server, whose end would fail the poll under way.
    await app.quit();
  } finally {
    demo.close();
    server.close();
  }
});
