import { resolve } from "node:path";
import { PHOTO_SIZE } from "../../server/demo/media/pictures.ts";
import { posted } from "../e2e/support/checks.ts";
import { topicRoute } from "../e2e/support/list.ts";
import { uploadPhoto } from "../e2e/support/pictures.ts";
import { expect } from "../e2e/support/test.ts";
import { test } from "./engine.ts";

const STATUS = "[aria-label=Connection]";

test("log in, receive, send, restart with the servers down, and read", async ({
  engine,
  demo,
  host,
}) => {
  const question = `Brass or steel? [dusk.png](${await uploadPhoto(demo.colleague)})`;
  const expectPictures = (widths: number[]) =>
    engine.expectAll(".message-body img", "naturalWidth").toEqual(widths);

  await test.step("log in", async () => {
    await engine.start();
    await engine.logIn();
  });

  await test.step("receive a message with a picture", async () => {
    await demo.colleague.send("design", "handles", question);
    await engine.click("handles", "main a");
    await engine.see("article", "Brass or steel?");
    await expectPictures([PHOTO_SIZE.width]);
  });

  await test.step("send, and leave a draft", async () => {
    await engine.type("Message", "Brass, please.");
    await engine.click("Send");
    await engine.see("article[data-message-id]", "Brass, please.");
    expect(await posted(demo, "handles")).toEqual([question, "Brass, please."]);
    await engine.type("Message", "Like this: ");
    await engine.see("textarea[data-saved]");
  });

  await test.step("restart with the servers down, and read", async () => {
    await engine.quit();
    await Promise.all([host.stop(), demo.stop()]);
    await engine.start(topicRoute("handles"));
    await engine.see("article", "Brass or steel?");
    await engine.see("article", "Brass, please.");
    await expectPictures([PHOTO_SIZE.width]);
    await engine.expectAll("textarea", "value").toEqual(["Like this: "]);
    await engine.see(STATUS, "Offline");
  });

  await test.step("a file that is sent meanwhile outlasts another restart", async () => {
    await engine.click("Message", "textarea");
    await engine.see("input[type=file]");
    await engine.driver.choose("input[type=file]", resolve("public/icons/icon-192.png"));
    await engine.see("[aria-label='Attached files']", "icon-192.png");
    await engine.click("Send");
    await expectPictures([PHOTO_SIZE.width, 192]);
    await engine.quit();

    await Promise.all([host.restart(), demo.restart()]);
    await engine.start(topicRoute("handles"));
    await engine.see("article[data-message-id]", "Like this:");
    expect((await posted(demo, "handles")).slice(2)).toEqual([
      expect.stringMatching(/^Like this:.*\(\/user_uploads\/\S+\.png\)$/s),
    ]);
    await expectPictures([PHOTO_SIZE.width, 192]);
  });
});
