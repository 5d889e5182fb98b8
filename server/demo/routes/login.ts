import { accountByEmail } from "../http/auth.ts";
import { refuse } from "../http/errors.ts";
import type { Call, Routes } from "../http/route.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { ICON_PATH, wireVersion } from "../wire/realm.ts";

const OTHER_METHODS = "dev,ldap,remoteuser,github,azuread,gitlab,google,apple,saml,openid connect";

export const loginRoutes: Routes<Call> = {
  // https://zulip.com/api/get-server-settings
  "GET /server_settings": ({ org }) => ({
    ...wireVersion(org),
    authentication_methods: {
      password: true,
      email: true,
      ...Object.fromEntries(OTHER_METHODS.split(",").map((method) => [method, false])),
    },
    external_authentication_methods: [],
    email_auth_enabled: true,
    require_email_format_usernames: true,
    push_notifications_enabled: false,
    is_incompatible: false,
    realm_url: org.origin,
    realm_uri: org.origin,
    realm_name: org.settings.name,
    realm_icon: org.origin + ICON_PATH,
    realm_description: renderMarkdown(org, org.settings.description).html,
    realm_web_public_access_enabled: false,
  }),

  // https://zulip.com/api/fetch-api-key
  "POST /fetch_api_key"({ org, params }) {
    const email = params.requiredText("username");
    const password = params.requiredText("password");
    if (!/^[^@\s]+@[^@\s]+$/.test(email.trim())) refuse("Enter a valid email address.");
    const account = accountByEmail(org, email);
    if (account?.isActive === false) {
      refuse("Account is deactivated", { code: "USER_DEACTIVATED" }, 401);
    }
    if (account?.password !== password) {
      refuse("Your username or password is incorrect", { code: "AUTHENTICATION_FAILED" }, 401);
    }
    return { api_key: account.apiKey, email: account.email, user_id: account.id };
  },
};
