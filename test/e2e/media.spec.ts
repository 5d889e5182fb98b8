import { readFileSync } from "node:fs";
import { lanternIcon } from "../../server/demo/media/pictures.ts";
import { topicRoute } from "./support/list.ts";
import { cachedMedia, expectPhoto, uploadPhoto } from "./support/pictures.ts";
import { expect, test } from "./support/test.ts";

const TOPIC = topicRoute("files");

const EMOJI = "/user_avatars/2/emoji/images/lantern.png";

/** Rejects if the picture does not load. */
function decode(page, src) {
  return page.evaluate((src) => Object.assign(new Image(), { src }).decode(), src);
}

/** Two seconds of silence. */
function sound() {
  const wave = Buffer.alloc(44 + 16_000, 128);
  wave.write("RIFF----WAVEfmt ");
  wave.writeUInt32LE(wave.length - 8, 4);
  for (const [index, field] of [16, 0x10001, 8000, 8000, 0x80001].entries()) {
    wave.writeUInt32LE(field, 16 + 4 * index);
  }
  wave.write("data", 36);
  wave.writeUInt32LE(wave.length - 44, 40);
  return new File([wave], "quiet.wav", { type: "audio/wav" });
}

/** Loads a sound, seeks to `time`, and gives the time that the player reached. */
function seek(page, src, time) {
  return page.evaluate(
    ([src, time]) =>
      new Promise((resolve, reject) => {
        const audio = new Audio(src);
        audio.oncanplaythrough = () => (audio.currentTime = time);
        audio.onseeked = () => resolve(audio.currentTime);
        audio.onerror = () => reject(new Error(audio.error.message));
      }),
    [src, time],
  );
}

for (const hosting of ["zulip", "static"]) {
  test.describe(hosting === "zulip" ? "through the gateway" : "on a static host", () => {
    test.use({ hosting });

    test("files show, download and stay offline, and the key stays hidden", async ({
      app,
      demo,
    }) => {
      const { colleague } = demo;
      const photo = await uploadPhoto(colleague);
      const notes = await colleague.upload(
        new File(["Rice paper."], "灯.txt", { type: "text/plain" }),
      );
      const wave = await colleague.upload(sound());
      await colleague.send(
        "design",
        "files",
        `[dusk.png](${photo}) [notes](${notes}) [s](${wave})`,
      );
      const { apiKey } = await demo.member.logIn();
      let page = await app.logIn();
      await page.goto(TOPIC);
      await expectPhoto(page);
      const src = await page.getByRole("img", { name: "dusk.png" }).getAttribute("src");
      const root = src.slice(0, src.indexOf("/user_uploads/"));
      await expect.poll(() => cachedMedia(page)).toContain(src);

      await test.step("a sound and a custom emoji load", async () => {
        demo.org.publicFiles.set(EMOJI, lanternIcon);
        await decode(page, root + EMOJI);
        expect(await seek(page, root + wave, 0)).toBe(0);
      });

      await test.step("a file downloads", async () => {
        const arrival =
          hosting === "zulip" ? page.waitForEvent("download") : app.context.waitForEvent("page");
        await page.getByRole("link", { name: "notes" }).click();
        const got = await arrival;
        if (hosting === "zulip") {
          expect(readFileSync(await got.path(), "utf8")).toBe("Rice paper.");
        } else {
          await expect(got.locator("body")).toHaveText("Rice paper.");
          expect(got.url()).toContain("/user_uploads/temporary/");
          await got.close();
        }
      });

      await test.step("opening a file's address leaves the app's origin", async () => {
        const tab = await app.context.newPage();
        await tab.goto(root + notes);
        expect(new URL(tab.url()).origin).toBe(demo.origin);
        await tab.close();
      });

      await test.step("the key is in no page, no cache key and no URL but an upload's", async () => {
        expect((await page.content()) + (await cachedMedia(page)).join()).not.toContain(apiKey);
        const keyed = demo.faults.requests(({ url }) => url.includes(apiKey));
        const folders = new Set(keyed.map(({ path }) => path.split("/")[1]));
        expect([...folders]).toEqual(hosting === "zulip" ? [] : ["user_uploads"]);
      });

      await test.step("what was seen is there offline", async () => {
        await app.goOffline();
        page = await app.restart(TOPIC);
        await expectPhoto(page);
        await decode(page, root + EMOJI);
        if (hosting === "zulip") expect(await seek(page, root + wave, 1.5)).toBe(1.5);
        else {
          await page.getByRole("link", { name: "notes" }).click();
          await expect(page.getByRole("alert")).toContainText("It is not on this device");
        }
      });
    });
  });
}
