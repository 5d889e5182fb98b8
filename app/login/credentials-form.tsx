import type { Signal } from "@preact/signals";
import { KeyRound, LockKeyhole } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import "./login.css";
import { LoginProblem } from "./problems.ts";
import { logIn, logInWithFile, type Organization } from "./steps.ts";
import { ProblemNotice, useAttempt } from "./use-attempt.tsx";
import { ZuliprcButton } from "./zuliprc-button.tsx";

interface CredentialsFormProps {
  organization: Organization;
  email: Signal<string>;
  prefersKey: Signal<boolean>;
  onDone: (accountId: string) => void;
}

export function CredentialsForm({ organization, email, prefersKey, onDone }: CredentialsFormProps) {
  const { server, authentication_methods: methods } = organization;
  const usesKey = prefersKey.value || !methods.password;
  const takesUsername = !usesKey && !organization.require_email_format_usernames;
  const [password, setPassword] = useState("");
  const [apiKey, setApiKey] = useState("");
  const { attempt, running, problem, clearProblem } = useAttempt<"form" | "file">();
  const form = useRef<HTMLFormElement>(null);

  function focusFirstBlank(): void {
    const inputs = form.current?.querySelectorAll<HTMLInputElement>(".input") ?? [];
    [...inputs].find(({ value }) => value === "")?.focus();
  }
  useLayoutEffect(focusFirstBlank, [usesKey]);

  async function submit(): Promise<void> {
    const name = email.value.trim();
    // Spaces may be part of a password, but never of a key.
    const secret = usesKey ? apiKey.replace(/[\s\p{Cf}"']/gu, "") : password;
    if (name === "" || secret === "") {
      focusFirstBlank();
      const missing = name === "" ? "email" : usesKey ? "API key" : "password";
      throw new LoginProblem(`Enter your ${missing}.`, "Both fields are needed.");
    }
    onDone(
      await logIn({
        server,
        email: name,
        ...(usesKey ? { apiKey: secret } : { password: secret }),
      }),
    );
  }

  return (
    <form
      ref={form}
      class="login-form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        attempt("form", submit);
      }}
    >
      {usesKey && <KeySteps organization={organization} />}
      <Field
        label={takesUsername ? "Email or username" : "Email"}
        name="username"
        inputMode={takesUsername ? "text" : "email"}
        autocomplete="username"
        autocapitalize="none"
        spellcheck={false}
        value={email.value}
        onInput={(event) => (email.value = event.currentTarget.value)}
      />
      <Field
        key={usesKey}
        label={usesKey ? "API key" : "Password"}
        name={usesKey ? "api-key" : "password"}
        type="password"
        autocomplete={usesKey ? "off" : "current-password"}
        value={usesKey ? apiKey : password}
        onInput={(event) => (usesKey ? setApiKey : setPassword)(event.currentTarget.value)}
      />
      <ProblemNotice problem={problem} />
      <Button type="submit" variant="primary" block busy={running === "form"}>
        Log in
      </Button>
      <div class="login-others">
        {methods.password && (
          <Button
            variant="ghost"
            icon={usesKey ? LockKeyhole : KeyRound}
            onClick={() => {
              prefersKey.value = !usesKey;
              clearProblem();
            }}
          >
            {usesKey ? "Use a password" : "Use an API key"}
          </Button>
        )}
        <ZuliprcButton
          busy={running === "file"}
          onPick={(file) => attempt("file", () => logInWithFile(file).then(onDone))}
        />
      </div>
      {!usesKey && providersOf(organization) && (
        <p class="login-note">If you sign in with {providersOf(organization)}, use an API key.</p>
      )}
    </form>
  );
}

function providersOf({ external_authentication_methods: providers }: Organization): string {
  const names = providers.map(({ display_name }) => display_name);
  return new Intl.ListFormat("en", { type: "disjunction" }).format(names);
}

/** https://zulip.com/api/api-keys */
function KeySteps({ organization }: { organization: Organization }) {
  const providers = providersOf(organization);
  return (
    <div class="login-steps">
      {!organization.authentication_methods.password && (
        <p>
          This organization uses single sign-on{providers && ` (${providers})`}, which Zulip offers
          only to its own apps. Your API key works instead.
        </p>
      )}
      <ol>
        <li>
          Open{" "}
          <a
            href={`${organization.server}/#settings/account-and-privacy`}
            target="_blank"
            rel="noreferrer"
          >
            Account &amp; privacy
          </a>{" "}
          in Zulip.
        </li>
        <li>Choose “Manage your API key”.</li>
        <li>Paste the key here, or download the zuliprc file.</li>
      </ol>
    </div>
  );
}
