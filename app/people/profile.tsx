import { Eye, EyeOff, MessageCircle, Search, Smile } from "lucide-preact";
import { hashFromTerms } from "../../sw/model/links.ts";
import { directNarrow } from "../../sw/model/narrow.ts";
import { getUser } from "../../sw/store/users.ts";
import type { AccountState } from "../state/account-state.ts";
import { AccountContext } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { tryAct } from "../state/try-write.ts";
import type { MenuAnchor } from "../ui/menu.tsx";
import { openMenu, toast } from "../ui/overlays.tsx";
import { ProfileCard } from "./profile-card.tsx";
import { openStatusDialog } from "./status-dialog.tsx";

/** Shows who someone is, and what can be done about them: beside `anchor`, or as a sheet. */
export async function openProfile(account: AccountState, userId: number, anchor: MenuAnchor) {
  // Read first, so that the card is placed at its full height.
  const user = account.people.get(userId) ?? (await account.db.read((tx) => getUser(tx, userId)));
  if (!user) {
    toast("This person’s profile is not available to you.");
    return;
  }
  const isSelf = userId === account.selfId;
  const isMuted = account.muting.mutedUserIds.has(userId);
  const setMuted = (isOn: boolean) => tryAct(account, { kind: "muteUser", userId, isOn });
  const mute = async () => {
    if (!(await setMuted(true))) return;
    toast(`${user.full_name} is muted. What they write is hidden and marked read.`, {
      action: { label: "Undo", run: () => void setMuted(false) },
    });
  };

  openMenu(
    anchor,
    [
      isSelf && { label: "Set your status", icon: Smile, run: () => openStatusDialog(account) },
      {
        label: isSelf ? "Notes to yourself" : "Direct message",
        icon: MessageCircle,
        run: () => navigate(account.href(directNarrow([userId], account.selfId))),
      },
      {
        label: "View messages sent",
        icon: Search,
        run: () => navigate(hashFromTerms([{ operator: "sender", operand: userId }])),
      },
      !isSelf && !isMuted && { label: "Mute this person", icon: EyeOff, run: mute },
      isMuted && { label: "Unmute this person", icon: Eye, run: () => setMuted(false) },
    ],
    {
      title: user.full_name,
      header: () => (
        <AccountContext.Provider value={account}>
          <ProfileCard user={account.people.get(userId) ?? user} />
        </AccountContext.Provider>
      ),
    },
  );
}
