import { Plus } from "lucide-preact";
import { currentAccount } from "../state/accounts.ts";
import { hash } from "../state/location.ts";
import "../ui/button.css";
import { AccountList } from "./account-list.tsx";
import { Lobby } from "./lobby.tsx";
import { RescueNotices } from "./rescue-notices.tsx";

export function AccountPicker() {
  // A link for an account that is not here can still be followed in one that is.
  const isLink = hash.value !== "#accounts";
  const text =
    isLink && !currentAccount.value
      ? "That account is not logged in on this device. Choose another."
      : "Each one syncs while Bulb is open.";
  return (
    <Lobby title="Your accounts" text={text}>
      <RescueNotices />
      <AccountList fragment={isLink ? hash.value : ""} />
      <a class="button button-secondary button-block" href="#login">
        <Plus />
        Add an account
      </a>
    </Lobby>
  );
}
