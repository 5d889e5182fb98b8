import { button, errorAnswer, field, status } from "./support/checks.ts";
import { expectAccessibleAnywhere } from "./support/frame.ts";
import { expect, LOGINS, test } from "./support/test.ts";

/** Has the server describe itself with these changes. */
async function describeServerAs(demo, changes, times = 1) {
  const settings = { ...(await demo.member.get("/server_settings")), ...changes };
  const headers = { "Access-Control-Allow-Origin": "*" };
  demo.faults.answer("GET /server_settings", () => Response.json(settings, { headers }), { times });
}

test("each failure to log in has its own message, and nothing typed is lost", async ({
  app,
  demo,
}) => {
  const page = await app.open("#drafts");
  const alert = page.getByRole("alert");
  async function expectAtAddress(typed, message) {
    await field(page, "Server address").fill(typed);
    await button(page, "Continue").click();
    await expect(alert).toContainText(message);
    await expect(field(page, "Server address")).toHaveValue(typed);
  }

  await test.step("an address that cannot be right", async () => {
    await expectAtAddress("", "Enter the address");
    await expectAtAddress("my team", "not a web address");
    await expectAtAddress("maya@example.com", "That is an email address");
    await expectAtAddress("http://chat.example.com", "Use https://chat.example.com instead");
  });

  await test.step("a server that cannot be reached while the device is online", async () => {
    await demo.stop();
    await expectAtAddress(demo.origin, /address.*certificate.*CORS/);
    await expect(alert.getByRole("link")).toHaveAttribute("href", demo.origin);
    await expectAccessibleAnywhere(page);
    await demo.restart();
    await app.goOffline();
    await expectAtAddress(demo.origin, "This device is offline");
    await app.goOnline();
  });

  await test.step("a server that will not do", async () => {
    demo.faults.fail("GET /server_settings", "captive-portal");
    await expectAtAddress(demo.origin, "not as a Zulip server");
    demo.faults.answer(
      "GET /server_settings",
      errorAnswer(400, "BAD_REQUEST", "Invalid subdomain"),
    );
    await expectAtAddress(demo.origin, "no organization at that address");
    await describeServerAs(demo, { zulip_version: "8.4", zulip_feature_level: 237 });
    await expectAtAddress(demo.origin, "Zulip 8.4, which is too old");
  });

  await test.step("credentials that are refused", async () => {
    await field(page, "Server address").fill(` ${demo.origin.toUpperCase()}/login/#narrow/is/dm `);
    await button(page, "Continue").click();
    await expect(field(page, "Email")).toBeFocused();
    await field(page, "Email").fill(` ${LOGINS.member.email} `);
    await field(page, "Password").fill("wrong");
    async function expectRefusal(message) {
      await button(page, "Log in").click();
      await expect(alert).toContainText(message);
      await expect(field(page, "Password")).toHaveValue("wrong");
    }
    await expectRefusal("email or password is incorrect");
    demo.faults.answer("POST /fetch_api_key", errorAnswer(401, "USER_DEACTIVATED"));
    await expectRefusal("This account has been deactivated");
    demo.faults.answer("POST /fetch_api_key", errorAnswer(401, "REALM_DEACTIVATED"));
    await expectRefusal("This organization has been deactivated");
    demo.faults.fail("POST /fetch_api_key", "rate-limit", { retryAfter: 1798.99 });
    await expectRefusal("Try again in 30 minutes");
  });

  await test.step("the link that led here is followed in the end", async () => {
    await field(page, "Password").fill(LOGINS.member.password);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("heading", { name: "Drafts", level: 1 })).toBeVisible();
  });
});

test("single sign-on offers the API key with steps, and survives a reload", async ({
  app,
  demo,
}) => {
  const sso = {
    authentication_methods: { password: false, saml: true },
    external_authentication_methods: [{ display_name: "Okta" }],
  };
  await describeServerAs(demo, sso, Infinity);
  const page = await app.open();
  await field(page, "Server address").fill(demo.origin);
  await button(page, "Continue").click();
  await field(page, "Email").fill(LOGINS.member.email);

  await page.reload();
  await expect(page.getByText("single sign-on (Okta)")).toBeVisible();
  await expect(page.getByRole("link", { name: "Account & privacy" })).toBeVisible();
  await expect(field(page, "Email")).toHaveValue(LOGINS.member.email);
  await expect(page.getByLabel("Password")).toHaveCount(0);
  await expectAccessibleAnywhere(page);

  await field(page, "API key").fill("x".repeat(32));
  await button(page, "Log in").click();
  await expect(page.getByRole("alert")).toContainText("Invalid API key");
  await field(page, "API key").fill(` ${(await demo.member.logIn()).apiKey} `);
  await button(page, "Log in").click();
  await expect(status(page)).toContainText("Up to date");
});

test.describe("with one server given to the host", () => {
  test.use({ hosting: "zulip" });

  test("the address step is skipped, and a zuliprc from Notepad logs in", async ({ app, demo }) => {
    await describeServerAs(demo, { require_email_format_usernames: false });
    const page = await app.open();
    await expect(field(page, "Email or username")).toBeVisible();
    await expect(field(page, "Server address")).toHaveCount(0);

    async function pick(text) {
      const chooser = page.waitForEvent("filechooser");
      await button(page, "Use a zuliprc file").click();
      const buffer = Buffer.from(`\uFEFF${text}`, "utf16le");
      await (await chooser).setFiles({ name: "zuliprc", mimeType: "text/plain", buffer });
    }
    const { email, apiKey } = await demo.member.logIn();
    await pick(`[api]\r\nemail=${email}\r\nsite=${demo.origin}\r\n`);
    await expect(page.getByRole("alert")).toContainText("has no key");
    await pick(`[API]\r\nEmail = ${email}\r\nKey = ${apiKey}\r\nSite = ${demo.origin}/api\r\n`);
    await expect(status(page)).toContainText("Up to date");
  });
});

test("a browser with no service worker, or an insecure origin, is told why", async ({ app }) => {
  await app.context.addInitScript(() => delete Navigator.prototype.serviceWorker);
  const page = await app.open();
  await expect(page.getByRole("alert")).toContainText("has no service workers");

  await app.context.addInitScript(() => {
    delete Navigator.prototype.locks;
    delete Navigator.prototype.storage;
    Object.defineProperty(window, "isSecureContext", { value: false });
  });
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("Open it over HTTPS");
});
