import type { ComponentChildren } from "preact";
import { ROLE, type User } from "../../sw/model/directory.ts";
import { directNarrow } from "../../sw/model/narrow.ts";
import { Content } from "../content/content.tsx";
import { contentHost } from "../messages/content-host.ts";
import { useAccount } from "../state/accounts.ts";
import { formatTime } from "../ui/format.ts";
import { AccountEmoji } from "./account-emoji.tsx";
import "./people.css";
import { presenceOf } from "./presence-state.ts";
import { fieldValue, mailtoUrl, type FieldValue } from "./profile-fields.ts";
import { statusOf } from "./status-emoji.tsx";
import { UserAvatar } from "./user-avatar.tsx";
import { userName } from "./user-name.ts";

const ROLE_NAMES = new Map<number, string>([
  [ROLE.owner, "Owner"],
  [ROLE.admin, "Administrator"],
  [ROLE.moderator, "Moderator"],
  [ROLE.member, "Member"],
  [ROLE.guest, "Guest"],
]);

const PRESENCE_NAMES = { active: "Active now", idle: "Idle", offline: "Offline" };

export function ProfileCard({ user }: { user: User }) {
  const account = useAccount();
  const { user_id: userId, is_bot, is_active, delivery_email: email } = user;
  const { text, emoji } = statusOf(account, userId);
  const presence = is_active && !is_bot ? presenceOf(account, userId) : undefined;
  const facts = [
    is_bot ? "Bot" : ROLE_NAMES.get(user.role),
    is_active ? presence && PRESENCE_NAMES[presence] : "Deactivated",
  ];
  const fields = [...(account.stored.profileFields.value ?? [])].sort((a, b) => a.order - b.order);
  return (
    <section class="profile" tabindex={0} aria-label="Profile">
      <div class="profile-head">
        <UserAvatar userId={userId} name={user.full_name} size={56} presence={!!presence} />
        <div>
          <h2 dir="auto">{user.full_name}</h2>
          <p>{facts.filter(Boolean).join(" · ")}</p>
        </div>
      </div>
      {(emoji ?? text) && (
        <p class="profile-status" dir="auto">
          {emoji && <AccountEmoji emoji={emoji} />} {text}
        </p>
      )}
      <dl>
        <Fact name="Local time">{localTime(user.timezone)}</Fact>
        <Fact name="Email">{email && <a href={mailtoUrl(email)}>{email}</a>}</Fact>
        {fields.map((field) => {
          const value = fieldValue(field, user.profile_data?.[field.id]);
          return <Fact name={field.name}>{value && <Value value={value} />}</Fact>;
        })}
      </dl>
    </section>
  );
}

/** `undefined` for a zone that is not set, or that this browser does not know. */
function localTime(zone: string | undefined): string | undefined {
  try {
    return zone ? formatTime(Date.now(), zone) : undefined;
  } catch {
    return undefined;
  }
}

function Fact({ name, children }: { name: string; children: ComponentChildren }) {
  if (!children) return null;
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function Value({ value }: { value: FieldValue }) {
  const account = useAccount();
  switch (value.kind) {
    case "html":
      return <Content html={value.html} host={contentHost(account)} />;
    case "people":
      return value.userIds.map((id, index) => [
        index > 0 && ", ",
        <a href={account.href(directNarrow([id], account.selfId))}>{userName(account, id)}</a>,
      ]);
    case "link":
      return (
        <a href={value.url} target="_blank" rel="noopener noreferrer">
          {value.text}
        </a>
      );
    case "text":
      return <bdi>{value.text}</bdi>;
  }
}
