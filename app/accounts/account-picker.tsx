import { Plus } from "lucide-preact";
import "../ui/button.css";
import { AccountList } from "./account-list.tsx";
import { Lobby } from "./lobby.tsx";
import { RescueNotices } from "./rescue-notices.tsx";

export function AccountPicker() {
  return (
    <Lobby title="Your accounts" text="Each one syncs while Bulb is open.">
      <RescueNotices />
      <AccountList />
      <a class="button button-secondary button-block" href="#login">
        <Plus />
        Add an account
      </a>
    </Lobby>
  );
}
