import { expect, LOGINS, test } from "./support/test.ts";

test("an uploaded page or drawing cannot run as the app", async ({ page, demo }) => {
  const script = "<script>localStorage.setItem('ran', 'yes')</script>";
  const files = [
    new File([script], "page.html", { type: "text/html" }),
    new File([`<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`], "drawing.svg", {
      type: "image/svg+xml",
    }),
  ];
  const { apiKey } = await demo.member.logIn();
  await page.setExtraHTTPHeaders({
    Authorization: `Basic ${btoa(`${LOGINS.member.email}:${apiKey}`)}`,
  });
  await page.goto("config.json");

  for (const file of files) {
    const url = `gateway/${encodeURIComponent(demo.origin)}${await demo.member.upload(file)}`;
    const download = page.waitForEvent("download");
    await page.evaluate((url) => location.assign(url), url);
    expect((await download).suggestedFilename()).toBe(file.name);
  }
  expect(await page.evaluate(() => localStorage.getItem("ran"))).toBeNull();
});

test.describe("on a static host", () => {
  test.use({ hosting: "static" });

  test("the page does not tell other servers its address", async ({ app, demo }) => {
    const page = await app.logIn();
    const url = `${demo.origin}/static/images/realm-icon.png?referrer`;
    const [request] = await Promise.all([
      page.waitForRequest(url),
      page.evaluate((url) => void (new Image().src = url), url),
    ]);
    expect(request.headers().referer ?? "").toBe("");
  });

  test("the page's own policy stops an inline script", async ({ app }) => {
    app.allowErrors(/Executing inline script/);
    const page = await app.logIn();
    const title = await page.evaluate(() => {
      const script = document.createElement("script");
      script.textContent = "document.title = 'ran'";
      document.body.append(script);
      return document.title;
    });
    expect(title).not.toBe("ran");
    await expect.poll(() => app.errors).toHaveLength(1);
  });
});
