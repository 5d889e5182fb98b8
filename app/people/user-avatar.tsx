import { signal } from "@preact/signals";
import type { User } from "../../sw/model/directory.ts";
import { mediaUrl } from "../media/media-url.ts";
import { useAccount } from "../state/accounts.ts";
import { Avatar } from "../ui/avatar.tsx";
import { afterFirstPaint } from "../ui/first-paint.ts";
import { presenceOf } from "./presence-state.ts";

interface UserAvatarProps {
  userId: number;
  /** For the initials, where the directory has no better one. */
  name?: string;
  size?: number;
  /** Adds the dot that tells whether they are here. */
  presence?: boolean;
}

const gravatar = signal<typeof import("./gravatar.ts")>();
let loadingGravatar: Promise<unknown> | undefined;

function pictureOf(user: User): string | undefined {
  if (user.avatar_url !== null) return user.avatar_url ?? `/avatar/${user.user_id}`;
  loadingGravatar ??= afterFirstPaint.then(
    async () => (gravatar.value = await import("./gravatar.ts")),
  );
  return gravatar.value?.gravatarUrl(user.delivery_email ?? user.email);
}

export function UserAvatar({ userId, name = "", size, presence }: UserAvatarProps) {
  const account = useAccount();
  const user = account.people.get(userId);
  const picture = user && pictureOf(user);
  return (
    <Avatar
      name={user?.full_name ?? name}
      src={picture && mediaUrl(account, picture)}
      size={size}
      presence={presence ? presenceOf(account, userId) : undefined}
    />
  );
}
