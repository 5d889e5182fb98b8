import { expect } from "@playwright/test";
import { expectAccessible, LOOKS, test } from "./gallery/fixture.ts";

test.use({ locale: "en-GB", timezoneId: "Asia/Tokyo" });
test.beforeEach(({ page }) => page.goto("./"));

const sample = (page, name) => page.getByRole("article", { name, exact: true }).locator(".content");
const calls = (page) => page.evaluate(() => window.gallery.calls);

for (const { colorScheme, width } of LOOKS) {
  test(`every sample is accessible in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await expect(page.locator(".katex")).toHaveCount(5);
    for (const toggle of await page.getByRole("button", { name: "Spoiler" }).all()) {
      await toggle.click();
    }
    await expectAccessible(page);
    const cutOff = await page
      .locator(".content")
      .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).length);
    expect(cutOff).toBe(0);

    await sample(page, "uploaded image").getByRole("img").click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectAccessible(page);
  });
}

test("text, emoji, times, mentions and formulas read as they should", async ({ page }) => {
  await expect(sample(page, "emoji typed directly")).toHaveText("🔥 ❤️ 👍🏽 🧑‍💻 🇯🇵 1️⃣");
  await expect(sample(page, "global time")).toHaveText(/Fri,? 1 Nov 2030, 0?2:30/);
  await expect(sample(page, "/me")).toHaveText("Ben <Okafor> lights a lantern");
  await expect(sample(page, "Arabic").locator("p")).toHaveCSS("direction", "rtl");
  await expect(sample(page, "search matches").locator("mark")).toHaveText([
    "wick",
    "short",
    "short",
  ]);
  await expect(sample(page, "user mention with an id").locator(".content-mention-me")).toHaveText([
    "@Ada Quill",
  ]);
  await expect(sample(page, "group mention").locator(".content-mention-me")).toHaveCount(1);
  await expect(sample(page, "silent wildcards").locator(".content-mention-me")).toHaveCount(0);
  await expect(sample(page, "inline math").locator(".katex-strut")).toHaveCSS(
    "display",
    "inline-block",
  );
  await expect(sample(page, "link preview").locator("img")).toHaveAttribute(
    "src",
    "/media/external_content/aa/bb",
  );
  await expect(sample(page, "audio").locator("audio")).toHaveJSProperty("duration", 1);
  await expect(sample(page, "uploaded video")).toContainText("Cannot be played here");

  const preview = await page.evaluate(() =>
    window.gallery.htmlToText(
      '<p>A <span class="emoji emoji-1f525">:fire:</span></p>\n<div class="spoiler-content">secret</div>',
    ),
  );
  expect(preview).toBe("A 🔥 (spoiler)");
});

test("links, mentions, spoilers and code respond", async ({ page, context }) => {
  await sample(page, "message link").getByRole("link").click();
  await expect(page).toHaveURL("./#narrow/channel/8-engineering/topic/wick.20length/near/29");
  const outside = sample(page, "named link").getByRole("link");
  await expect(outside).toHaveAttribute("target", "_blank");
  await expect(outside).toHaveAttribute("rel", "noopener noreferrer");

  await sample(page, "silent mention").getByRole("button").click();
  await page.getByRole("link", { name: "plans.pdf" }).click();
  expect(await calls(page)).toEqual([
    ["openUser", 10],
    ["download", expect.stringMatching(/^https:\/\/chat.example.com\/user_uploads\//), "plans.pdf"],
  ]);

  const secret = page.getByText("The lantern was lit all along.");
  await expect(secret).toBeHidden();
  await sample(page, "spoiler").getByRole("button").press("Enter");
  await expect(secret).toBeVisible();
  await page.getByText("ending", { exact: true }).click();
  await expect(secret).toBeHidden();

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await sample(page, "diff").getByRole("button", { name: "Copy code" }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe("@@ -1 +1 @@\n-short wick\n+long wick");
});

test("a picture holds its place while loading, when missing and when it arrives", async ({
  page,
}) => {
  const requests = [];
  await page.route("**/missing.png/**", (route) => requests.push(route));
  await page.reload({ waitUntil: "commit" });
  const picture = sample(page, "image not on this device").getByRole("link");
  const reserved = { width: 300, height: 160 };
  await picture.scrollIntoViewIfNeeded();
  await expect.poll(() => requests.length).toBe(1);
  expect(await picture.boundingBox()).toMatchObject(reserved);

  await requests[0].abort();
  await expect(picture).toContainText("Not on this device");
  expect(await picture.boundingBox()).toMatchObject(reserved);

  await page.context().setOffline(true);
  await page.context().setOffline(false);
  await expect.poll(() => requests.length).toBe(2);
  await requests[1].fulfill({ path: "public/icons/icon-512.png" });
  await expect(picture.getByRole("img")).toHaveJSProperty("naturalWidth", 512);
  expect(await picture.boundingBox()).toMatchObject(reserved);
});

test("the lightbox zooms, steps, swipes, downloads and closes on Back", async ({ page }) => {
  const opener = sample(page, "two uploaded images").locator("a.content-picture").last();
  await opener.click();
  const lightbox = page.getByRole("dialog", { name: "Image viewer" });
  const image = lightbox.getByRole("img");
  await expect(image).toHaveAttribute("src", /^\/media\/user_uploads\/2\/.*tall.jpg$/);
  // The picture in the closed spoiler comes first in the page, and is left out.
  await expect(lightbox).toContainText("3 of 12");

  await page.keyboard.press("+");
  await expect(image).toHaveAttribute("style", /scale\(1.6\)/);
  await page.keyboard.press("0");
  await page.keyboard.press("ArrowRight");
  await expect(image).toHaveAccessibleName("anim.gif");

  const touch = await page.context().newCDPSession(page);
  async function gesture(...steps) {
    for (const [i, xs] of [...steps, []].entries()) {
      const type = i === 0 ? "touchStart" : xs.length > 0 ? "touchMove" : "touchEnd";
      const touchPoints = xs.map((x, id) => ({ x, y: 300, id }));
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
  }
  await gesture([100], [200], [300]);
  await expect(image).toHaveAccessibleName("tall.jpg");
  await gesture([150, 250], [100, 300]);
  await expect(image).toHaveAttribute("style", /scale\((2|1\.99)/);

  await lightbox.getByRole("button", { name: "Download" }).click();
  expect(await calls(page)).toEqual([["download", expect.any(String), "tall.jpg"]]);
  await page.goBack();
  await expect(lightbox).toBeHidden();
  await expect(opener).toBeFocused();

  await sample(page, "transcoded image").getByRole("img").click();
  await expect(image).toHaveAttribute("src", /photo.heic\/4032x3024.webp$/);
});

const HOSTILE = [
  `<script>window.ran = 1</script><img src="/leak" onerror="window.ran = 1">`,
  `<svg onload="window.ran = 1"><a href="javascript:window.ran = 1"><text>x</text></a></svg>`,
  `<a href=" java&#9;script:window.ran = 1">x</a><a href="data:text/html,x">y</a>`,
  `<form action="/leak"><input name="attributes" autofocus><button>Log in</button></form>`,
  `<iframe src="/leak"></iframe><object data="/leak"></object><embed src="/leak">`,
  `<style>body { display: none }</style><link rel="stylesheet" href="/leak"><base href="/leak">`,
  `<meta http-equiv="refresh" content="0;url=/leak"><dialog open>x</dialog>`,
  `<video poster="/leak" src="/api/v1/leak" autoplay><source src="/leak"></video>`,
  `<img srcset="/leak 2x" src="/user_uploads/../leak"><table background="/leak"></table>`,
  `<div id="app" class="dialog toast" popover style="position:fixed;inset:0">x</div>`,
  `<math><mtext><table><mglyph><style><img src=x onerror="window.ran = 1">`,
  `<noscript><p title="</noscript><img src=x onerror=window.ran=1>">`,
  `<span class="katex dialog" style="position:fixed;background:url(/leak)"><img src="/leak"></span>`,
  `<span class="katex"><span class="toast" style="position:relative;top:-3em;color:red">x</span></span>`,
  `<div class="message_embed"><a class="message_embed_image" href="javascript:1"></a></div>`,
  `<div class="message_inline_image"><a href="https://"><img></a></div><time datetime="x">y</time>`,
  `<span class="emoji emoji-ffffffff">:x:</span><ol start="x"><li>y</ol>${"<em>".repeat(5000)}z`,
];

test.describe("with no Content-Security-Policy to fall back on", () => {
  test.use({ bypassCSP: true });

  test("hostile markup cannot run, load, pose as the app or leave its message", async ({
    page,
  }) => {
    const leaks = [];
    page.on("request", (request) => request.url().includes("leak") && leaks.push(request.url()));
    await page.evaluate(
      (all) => window.gallery.show(all.map((html, i) => ({ name: `case ${i}`, html }))),
      HOSTILE,
    );
    await expect(page.getByRole("article")).toHaveCount(HOSTILE.length);
    await expect(page.locator(".content-formula")).toHaveCount(2);
    const placeholders = "span:is(.content-picture, .content-video, .content-audio)";
    await expect(page.locator(placeholders)).toHaveCount(0);

    const forbidden =
      "script, style, link, base, meta, form, input, button, iframe, object, embed, dialog, " +
      "img, video, source, [id], [popover], [onerror], [onload], .dialog, .toast, [style*=fixed]";
    await expect(page.locator(".content").locator(forbidden)).toHaveCount(0);
    // Media that may not load is left as an ordinary link to the server.
    const links = await page.locator(".content a").evaluateAll((all) => all.map((a) => a.href));
    expect(links).toEqual(
      ["leak", "api/v1/leak", "leak"].map((path) => `https://chat.example.com/${path}`),
    );

    const shifted = sample(page, "case 13").locator("[style*=top]");
    const drawnOutside = await shifted.evaluate((element) => {
      element.scrollIntoView({ block: "center" });
      const { x, y, width, height } = element.getBoundingClientRect();
      return document.elementsFromPoint(x + width / 2, y + height / 2).includes(element);
    });
    expect(drawnOutside).toBe(false);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
    expect(leaks).toEqual([]);
  });
});
