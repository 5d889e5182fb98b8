import { useSignal } from "@preact/signals";
import { Sparkles } from "lucide-preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Lobby } from "../accounts/lobby.tsx";
import { realmIconUrl } from "../accounts/realm-icon.ts";
import { RescueNotices } from "../accounts/rescue-notices.tsx";
import { hostConfig, type HostConfig } from "../link/host-config.ts";
import { isWorkerSupported } from "../link/registration.ts";
import { recall, remember } from "../link/remembered.ts";
import { accounts } from "../state/device.ts";
import { accountHref, hash, navigate } from "../state/location.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { CredentialsForm } from "./credentials-form.tsx";
import "./login.css";
import { findOrganization, logIn, logInWithFile, type Organization } from "./steps.ts";
import { Unsupported } from "./unsupported.tsx";
import { ProblemNotice, useAttempt } from "./use-attempt.tsx";
import { ZuliprcButton } from "./zuliprc-button.tsx";

const DEMO_LOGIN = { email: "member@example.com", password: "demo" };

export function Login() {
  if (!isWorkerSupported) return <Unsupported />;
  const hasAccounts = !!accounts.value?.length;
  return (
    <Lobby
      title={hasAccounts ? "Add an account" : "Welcome to Bulb"}
      text="Your Zulip conversations, with or without a connection."
      footer={hasAccounts && <a href="#accounts">Back to your accounts</a>}
    >
      <RescueNotices />
      {hostConfig.value ? <LoginSteps host={hostConfig.value} /> : <Spinner label="Loading" />}
    </Lobby>
  );
}

/** Fetching a key means leaving Bulb, which a phone may close meanwhile. The key is never kept. */
function recallKeyRoute(): { server: string; email: string } | undefined {
  const { server, email } = Object(recall("login")) as Record<string, unknown>;
  return typeof server === "string" && typeof email === "string" ? { server, email } : undefined;
}

function enter(accountId: string): void {
  remember("login", undefined);
  // A link that led to the login screen is followed now.
  const fragment = ["#login", "#accounts"].includes(hash.peek()) ? "" : hash.peek();
  navigate(accountHref(accountId, fragment), { replace: true });
}

function LoginSteps({ host: { servers, demo } }: { host: HostConfig }) {
  const [resumed] = useState(recallKeyRoute);
  const known = resumed?.server ?? (servers.length === 1 ? servers[0] : undefined);
  const [address, setAddress] = useState(known ?? "");
  const [isSkipping, setSkipping] = useState(known !== undefined);
  const [organization, setOrganization] = useState<Organization>();
  const email = useSignal(resumed?.email ?? "");
  const prefersKey = useSignal(resumed !== undefined);
  const { attempt, running, problem } = useAttempt<"address" | "demo" | "file">();
  const field = useRef<HTMLInputElement>(null);

  const find = () =>
    attempt("address", () =>
      findOrganization(address)
        .then(setOrganization)
        .finally(() => setSkipping(false)),
    );
  useEffect(() => {
    if (isSkipping) find();
  }, []);
  useLayoutEffect(() => field.current?.focus(), [organization, isSkipping]);

  const usesKey = prefersKey.value || !organization?.authentication_methods.password;
  useLayoutEffect(() => {
    if (!organization) return;
    remember("login", usesKey ? { server: organization.server, email: email.value } : undefined);
  }, [organization, usesKey, email.value]);

  if (isSkipping) return <Spinner label="Connecting" />;

  const demoButton = demo !== undefined && (
    <Button
      block
      icon={Sparkles}
      busy={running === "demo"}
      onClick={() => attempt("demo", () => logIn({ server: demo, ...DEMO_LOGIN }).then(enter))}
    >
      Try the demo
    </Button>
  );

  if (organization) {
    const change = () => {
      remember("login", undefined);
      prefersKey.value = false;
      setOrganization(undefined);
    };
    return (
      <>
        <OrganizationCard organization={organization} onChange={change} />
        <CredentialsForm {...{ organization, email, prefersKey }} onDone={enter} />
        <ProblemNotice problem={problem} />
        {servers.length === 1 && demoButton}
      </>
    );
  }

  return (
    <form
      class="login-form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        find();
      }}
    >
      <Field
        ref={field}
        label="Server address"
        name="server"
        placeholder="your-org.zulipchat.com"
        inputMode="url"
        autocomplete="url"
        autocapitalize="none"
        spellcheck={false}
        list="login-servers"
        value={address}
        onInput={(event) => setAddress(event.currentTarget.value)}
      />
      <datalist id="login-servers">
        {servers.map((server) => (
          <option value={server} />
        ))}
      </datalist>
      <ProblemNotice problem={problem} />
      <Button type="submit" variant="primary" block busy={running === "address"}>
        Continue
      </Button>
      {demoButton && <p class="login-or">or</p>}
      {demoButton}
      <div class="login-others">
        <ZuliprcButton
          busy={running === "file"}
          onPick={(file) => attempt("file", () => logInWithFile(file).then(enter))}
        />
      </div>
    </form>
  );
}

function OrganizationCard(props: { organization: Organization; onChange: () => void }) {
  const { server, realm_name: name = "", realm_icon: icon } = props.organization;
  return (
    <div class="login-organization">
      <Avatar name={name} src={realmIconUrl(server, icon)} size={44} />
      <div>
        <h2>{name}</h2>
        <p class="truncate">{new URL(server).host}</p>
      </div>
      <Button variant="ghost" small onClick={props.onChange}>
        Change
      </Button>
    </div>
  );
}
