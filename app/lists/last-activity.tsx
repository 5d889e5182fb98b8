import { computed } from "@preact/signals";
import { UserAvatar } from "../people/user-avatar.tsx";
import { useAccount } from "../state/accounts.ts";
import { formatRecent } from "../ui/format.ts";
import { isTouch, isWide } from "../ui/media.ts";
import "./last-activity.css";

/** The `rowSize` of a row with a second line, where `--target` is small and where it is large. */
export const twoLines = computed(() => (isWide.value && !isTouch.value ? 1.5 : 1.375));

const MOST_SHOWN = 4;

/** When a conversation was last written in. Its room is kept while that is unknown. */
export function LastActivity({ timestamp }: { timestamp: number | undefined }) {
  return <span class="last-activity">{timestamp && formatRecent(timestamp * 1000)}</span>;
}

/** Who wrote last, where there is room for that. */
export function Participants({ userIds }: { userIds: readonly number[] }) {
  const { people, muting } = useAccount();
  if (!isWide.value) return null;
  const users = userIds
    .filter((id) => !muting.mutedUserIds.has(id))
    .slice(0, MOST_SHOWN)
    .flatMap((id) => people.get(id) ?? []);
  return (
    <span class="participants" title={users.map(({ full_name }) => full_name).join(", ")}>
      {users.map(({ user_id, full_name }) => (
        <UserAvatar key={user_id} userId={user_id} name={full_name} size={22} />
      ))}
    </span>
  );
}
